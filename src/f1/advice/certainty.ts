// The chance that a move beats holding: the share of simulated weekends in which its lead survives the luck of the assets
// that only one of the two plans fields. Autopilot and Final Fix count at their expected gains.

import { lookUp } from '../../collections.ts';
import type { Certainty } from '../../confidence.ts';
import { sum, sumBy } from '../../math/statistics.ts';
import { drawsOf } from '../forecast/draws.ts';
import type { Forecast, RoundDraws } from '../forecast/types.ts';
import { chipNow } from '../plan/solve.ts';
import type { PlannedRound, RacePlan } from '../plan/types.ts';

const LIST = new Intl.ListFormat('en-GB');
/** A smaller part of a lead is not worth naming. */
const TRIFLE = 0.5;

/** Null if there is no plan that holds, or none that moves. */
export function certaintyOf(forecast: Forecast, plans: readonly RacePlan[], hold: RacePlan | null): Certainty | null {
  const rank = hold ? plans.findIndex((plan) => !isSameMove(plan, hold)) : -1;
  if (!hold || rank < 0) return null;
  const move = plans[rank];
  const draws = drawsOf(forecast);
  const gaps = new Float64Array(draws[0].weekends).fill(move.expectedPoints - hold.expectedPoints);
  for (const [race, round] of draws.entries()) {
    const [moved, held] = [luckOf(move.rounds[race], round), luckOf(hold.rounds[race], round)];
    for (const weekend of gaps.keys()) gaps[weekend] += moved[weekend] - held[weekend];
  }
  return { plan: rank, chance: sumBy(gaps, (gap) => (1 + Math.sign(gap)) / 2) / gaps.length, why: why(move, hold) };
}

/** Whether two plans do the same before the next race. */
export function isSameMove(one: RacePlan, other: RacePlan): boolean {
  const moveOf = ({ rounds: [next] }: RacePlan): string =>
    `${chipNow(next)} ${[...next.drivers, ...next.constructors].toSorted()}`;
  return moveOf(one) === moveOf(other);
}

/** What a team scores in each weekend, less its mean. */
function luckOf({ drivers, constructors, boost, extraBoost, chip }: PlannedRound, draws: RoundDraws): Float64Array {
  const totals = new Float64Array(draws.weekends);
  for (const id of [...drivers, ...constructors]) {
    const points = lookUp(draws.assets, id)[chip === 'noNegative' ? 'noNegativePoints' : 'points'];
    const times = id === extraBoost ? 3 : id === boost ? 2 : 1;
    for (let weekend = 0; weekend < draws.weekends; weekend++) totals[weekend] += times * points[weekend];
  }
  const mean = sum(totals) / draws.weekends;
  return totals.map((total) => total - mean);
}

function why(move: RacePlan, hold: RacePlan): string {
  const [next] = move.rounds;
  const now = next.expectedPoints - hold.rounds[0].expectedPoints;
  const parts: [points: number, words: string][] = [
    [now, `in round ${next.round}${next.penalty > 0 ? ' after the penalty' : ''}`],
    [move.horizonPoints - hold.horizonPoints - now, 'in the later races'],
    [move.budgetPoints - hold.budgetPoints, 'through price moves'],
    [hold.chipCost - move.chipCost, 'in chips kept for later'],
  ];
  const told = (verb: string, sign: number): string[] => {
    const named = parts.filter(([points]) => sign * points >= TRIFLE);
    const amounts = named.map(([points, words]) => `${Math.abs(points).toFixed(1)} ${words}`);
    return named.length > 0 ? [`${verb} ${LIST.format(amounts)}`] : [];
  };
  const account = [...told('gains', 1), ...told('loses', -1)].join(', but ');
  return account ? `The move ${account}.` : 'The move and holding are within a point or two.';
}
