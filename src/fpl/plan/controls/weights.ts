import { range } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Rules } from '../../rules/types.ts';
import { DEFAULT_SETTINGS } from '../problem.ts';
import type { PlanSettings, RiskAversion } from '../types.ts';
import type { Controls } from './schema.ts';

export const DEFAULT_PLAN_COUNT = 3;

/** Each takes about half a point from a typical starter, whose variance is near 10 and downside deviation near 2. */
export const DEFAULT_AVERSION = { variance: 0.05, downside: 0.25 } as const;

/** The objective's weights, as far as the controls set them. */
export function weightsOf(controls: Controls, { maxFreeTransfers }: Rules): Partial<PlanSettings> {
  const { decay, transferValue, transferValues, bankValue } = controls;
  const risk = riskOf(controls);
  return {
    ...(risk && { risk }),
    ...(decay !== undefined && { decay }),
    ...(bankValue !== undefined && { bankValuePerMillion: bankValue }),
    ...((transferValue !== undefined || transferValues) && {
      freeTransferStateValue: stateValues(controls, maxFreeTransfers),
    }),
  };
}

/** What holding 0, 1, 2… free transfers is worth: the sum of what each adds. */
function stateValues({ transferValue, transferValues }: Controls, most: number): number[] {
  const usual = DEFAULT_SETTINGS.freeTransferStateValue;
  const added = (held: number): number =>
    transferValues?.[held] ?? transferValue ?? (held < usual.length ? usual[held] - usual[held - 1] : 0);
  return range(0, most).map((held) => sumBy(range(1, held), added));
}

export function riskOf({ risk, aversion }: Controls): RiskAversion | undefined {
  if (risk) return { measure: risk, aversion: aversion ?? DEFAULT_AVERSION[risk] };
  if (aversion === undefined) return undefined;
  throw new InputError('aversion', 'there is no measure of risk to apply it to', 'Set `risk` to variance or downside.');
}
