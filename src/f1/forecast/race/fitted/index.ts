// The JSON files are written by `npm run fit:f1`.
import { PitchwallError } from '../../../../errors.ts';
import type { RaceParameters } from '../parameters.ts';
import through2022 from './2022.json' with { type: 'json' };
import through2023 from './2023.json' with { type: 'json' };
import through2024 from './2024.json' with { type: 'json' };
import through2025 from './2025.json' with { type: 'json' };
import through2026 from './2026.json' with { type: 'json' };

/** Parameters, with the last season that they were fitted on. */
type Fitted = RaceParameters & { readonly through: number };

const FITTED: readonly Fitted[] = [through2022, through2023, through2024, through2025, through2026];

/** The newest set that has seen nothing of `season`. That is what keeps a backtest honest. */
export function parametersFor(season: number): Fitted {
  const set = FITTED.findLast(({ through }) => through < season);
  if (set) return set;
  throw new PitchwallError(
    `The race model has no parameters from before ${season}. Choose a season after ${FITTED[0].through}, or \`model\` blend.`,
  );
}
