// The objective that the search and the proof both maximise, over the weeks t = 0, 1, … of a plan:
//
//   Σ_t decay^t × (lineup_t − costs_t + assets_t)  +  the value of each chip left unplayed (kept-chips.ts)
//                                                   +  a credit for each chip played later (chip-timing.ts)
//
//   lineup = the eleven + the armband + viceWeight × the vice-captain + Σ benchWeights × the substitutes
//   costs  = hitCost × hits + transferPenalty × transfers, in a week whose transfers are limited
//   assets = V[free_t] − V[free_(t−1)] + bankValuePerMillion × bank, where V is freeTransferStateValue
//
// A player's "worth" is his expected points less aversion × his own risk, as if players were independent.

import { indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { captainMultiplier } from '../rules/lineup.ts';
import type { Chip } from '../rules/types.ts';
import { scheduleValue } from './schedule.ts';
import { transferRules } from './transfer-rules.ts';
import type { Candidate, PlanSettings, PlanWeek, Problem } from './types.ts';

export function objectiveOf(problem: Problem, weeks: readonly PlanWeek[]): number {
  const { settings, rules } = problem;
  const players = indexBy(problem.players, ({ id }) => id);
  const chips = weeks.map(({ chip }) => chip);
  const saved = weeks.map(({ freeTransfers }) => freeTransferValue(freeTransfers, settings));
  const played = sumBy(transferRules(problem, chips).entries(), ([index, { weight, unlimited }]) => {
    const week = weeks[index];
    const charges = rules.hitCost * week.hits + (unlimited ? 0 : settings.transferPenalty * week.in.length);
    const assets = saved[index] - (saved[index - 1] ?? 0) + (settings.bankValuePerMillion * week.bank) / 10;
    return weight * (lineupWorth(week, index, players, settings) - charges + assets);
  });
  return played + scheduleValue(problem, chips);
}

/** A player's points in a week when they count `multiplier` times, less the charge for his risk. */
export function worthOf(player: Candidate, week: number, { risk }: PlanSettings, multiplier = 1): number {
  const points = multiplier * player.points[week];
  if (!risk || !player.risk) return points;
  return points - risk.aversion * player.risk[week] * (risk.measure === 'variance' ? multiplier ** 2 : multiplier);
}

/** What the armband adds to a player's worth. */
export function armbandWorth(player: Candidate, week: number, settings: PlanSettings, chip: Chip | null): number {
  return worthOf(player, week, settings, captainMultiplier(chip)) - worthOf(player, week, settings);
}

/** The share for which each place on the bench counts, the keeper's first. */
export function benchShares({ benchWeights }: PlanSettings, chip: Chip | null): number[] {
  return [benchWeights.gk, ...benchWeights.outfield].map((share) => (chip === 'bb' ? 1 : share));
}

/** V: what holding this many free transfers is worth. */
export function freeTransferValue(count: number, { freeTransferStateValue: values }: PlanSettings): number {
  return values[Math.min(count, values.length - 1)] ?? 0;
}

export function lineupWorth(
  week: Pick<PlanWeek, 'lineup' | 'bench' | 'captain' | 'vice' | 'chip'>,
  index: number,
  players: ReadonlyMap<number, Candidate>,
  settings: PlanSettings,
): number {
  const worth = (id: number): number => worthOf(lookUp(players, id), index, settings);
  const shares = benchShares(settings, week.chip);
  return (
    sumBy(week.lineup, worth) +
    armbandWorth(lookUp(players, week.captain), index, settings, week.chip) +
    settings.viceWeight * worth(week.vice) +
    sumBy(week.bench.entries(), ([place, id]) => shares[place] * worth(id))
  );
}
