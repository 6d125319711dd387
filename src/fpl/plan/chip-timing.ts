// The objective discounts later weeks, which suits transfers, since plans change. But a double gameweek six weeks off
// will still be there, and a discount would spend on an ordinary week the chip that should wait for it. So a one-week
// chip is credited with most of what the discount takes from its gain:
//   credit(chip, t) = (PATIENCE^t − decay^t) × gain(chip, t), with the gain judged on a plan without chips.

import { round } from '../../math/statistics.ts';
import { chipGains } from './chip-gains.ts';
import type { Planner } from './search/planner.ts';
import { forcedSchedule } from './transfer-rules.ts';
import type { ChipCredit, Problem } from './types.ts';

/** What a chip's gain counts for each week that it lies ahead: just enough to settle near ties for the surer one. */
const PATIENCE = 0.98;

export function chipCredits(planner: Planner): ChipCredit[] {
  return [...cancelledHit(planner.market.problem), ...creditsForWaiting(planner)];
}

/**
 * A wildcard now cancels the hit that was already taken. So does a free hit, but it also undoes the transfers, which
 * plans keep: the hit stands for the price of making them again.
 */
function cancelledHit({ team: { spent }, gameweeks }: Problem): ChipCredit[] {
  return spent?.hitPoints ? [{ chip: 'wc', gameweek: gameweeks[0], value: spent.hitPoints }] : [];
}

function creditsForWaiting(planner: Planner): ChipCredit[] {
  const { problem } = planner.market;
  const { gameweeks, team, settings } = problem;
  // A wildcard gains more the sooner it is played, so it is never worth waiting for.
  const chips = team.chips.filter(({ chip }) => chip !== 'wc');
  const rough = chips.length > 0 ? planner.bestUnder(forcedSchedule(problem)) : undefined;
  if (!rough?.legal) return [];
  return chipGains({ ...problem, team: { ...team, chips } }, planner.planOf(rough), planner)
    .flatMap(({ chip, gains }) =>
      gains.map((gain, week) => {
        const value = round((PATIENCE ** week - settings.decay ** week) * Math.max(0, gain ?? 0), 2);
        return { chip, gameweek: gameweeks[week], value };
      }),
    )
    .filter(({ value }) => value > 0);
}
