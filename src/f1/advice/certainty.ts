// The chance that one plan beats another: the share of simulated weekends in which its lead survives the luck of the assets
// that only one of the two plans fields. Autopilot and Final Fix count at their expected gains.

import { lookUp } from '../../collections.ts';
import type { Certainty } from '../../confidence.ts';
import { fixed, listed } from '../../format.ts';
import { sum, sumBy } from '../../math/statistics.ts';
import { drawsOf } from '../forecast/draws.ts';
import type { Forecast, RoundDraws } from '../forecast/types.ts';
import type { FinalFixAdvice, Swap } from '../plan/final-fix.ts';
import type { PlannedRound, RacePlan } from '../plan/types.ts';
import { chipNow } from '../rules/chips.ts';

/** A smaller part of a lead is not worth naming. */
const TRIFLE = 0.5;

/** Null if there is no plan that holds, or none that moves. */
export function certaintyOf(forecast: Forecast, plans: readonly RacePlan[], hold: RacePlan | null): Certainty | null {
  const rank = hold ? plans.findIndex((plan) => !isSameMove(plan, hold)) : -1;
  if (!hold || rank < 0) return null;
  const move = plans[rank];
  const lead = explainLead(move, hold);
  const why = lead ? `The move ${lead}.` : 'The move and holding are within a point or two.';
  return { plan: rank, chance: chanceOfBeating(forecast, move, hold), why };
}

export function chanceOfBeating(forecast: Forecast, plan: RacePlan, rival: RacePlan): number {
  const draws = drawsOf(forecast);
  const leads = new Float64Array(draws[0].weekends).fill(plan.expectedPoints - rival.expectedPoints);
  for (const [race, round] of draws.entries()) {
    const [own, rivals] = [luckOf(plan.rounds[race], round), luckOf(rival.rounds[race], round)];
    for (const weekend of leads.keys()) leads[weekend] += own[weekend] - rivals[weekend];
  }
  return shareAhead(leads);
}

/** The same for two Final Fix swaps, in the sessions still to run. Null stands for keeping the chip. */
export function chanceOfSwapBeating(
  forecast: Forecast,
  fix: FinalFixAdvice,
  swap: Swap | null,
  rival: Swap | null,
): number {
  const [{ assets, weekends }] = drawsOf(forecast);
  const gain = (choice: Swap | null, weekend: number): number => {
    if (!choice) return fix.keptValue;
    const [bought, sold] = [choice.in, choice.out].map((id) => {
      const { points, pointsByQualifying } = lookUp(assets, id);
      return points[weekend] - pointsByQualifying[weekend];
    });
    return (choice.out === fix.boost ? 2 : 1) * (bought - sold);
  };
  return shareAhead(new Float64Array(weekends).map((_, weekend) => gain(swap, weekend) - gain(rival, weekend)));
}

/** A tie counts as half. */
function shareAhead(leads: Float64Array): number {
  return sumBy(leads, (lead) => (1 + Math.sign(lead)) / 2) / leads.length;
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

/** `gains 9.0 in round 6, but loses 2.5 in the later races`. Empty if the plans hardly differ. */
export function explainLead(plan: RacePlan, rival: RacePlan): string {
  const [next] = plan.rounds;
  const now = next.expectedPoints - rival.rounds[0].expectedPoints;
  const parts: [points: number, words: string][] = [
    [now, `in round ${next.round}${next.penalty > 0 ? ' after the penalty' : ''}`],
    [plan.horizonPoints - rival.horizonPoints - now, 'in the later races'],
    [plan.budgetPoints - rival.budgetPoints, 'through price moves'],
    [rival.chipCost - plan.chipCost, 'in chips kept for later'],
  ];
  const told = (verb: string, sign: number): string[] => {
    const named = parts.filter(([points]) => sign * points >= TRIFLE);
    const amounts = named.map(([points, words]) => `${fixed(Math.abs(points))} ${words}`);
    return named.length > 0 ? [`${verb} ${listed(amounts)}`] : [];
  };
  return [...told('gains', 1), ...told('loses', -1)].join(', but ');
}
