import { PitchwallError } from '../../errors.ts';
import type { Season } from '../rules/types.ts';

/** Parameters, with the last season that they were fitted on. */
export type Fitted<Parameters> = Parameters & { readonly through: Season };

/** The newest of these sets, oldest first, that has seen nothing of `season`. That is what keeps a backtest honest. */
export function fittedBefore<Parameters>(season: Season, sets: readonly Fitted<Parameters>[]): Fitted<Parameters> {
  const set = sets.findLast(({ through }) => through < season);
  if (set) return set;
  throw new PitchwallError(
    `This model has no parameters from before ${season}. Choose a season after ${sets[0].through}, or \`model\` window.`,
  );
}
