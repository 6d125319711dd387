/**
 * The gameweeks after the next, as one normal variable for each manager, measured from the league's average.
 *
 *   week t adds   kept^t × what today's squad scores  +  (1 − kept^t) × (his skill + luck of his own)
 *
 * Today's squads are scored on shared draws, so two managers with the same players stay close. The constants are set
 * by judgement, not fitted.
 */
import { lookUp, range } from '../../collections.ts';
import { mean, sumBy } from '../../math/statistics.ts';
import type { Forecast } from '../forecast/types.ts';
import type { Picks } from '../rules/types.ts';
import type { Contender } from './contenders.ts';

export interface LaterWeeks {
  readonly mean: number;
  /** The standard deviation of the luck that no rival shares. */
  readonly ownSpread: number;
  /** By player id: the standard deviation of what that player brings him. */
  readonly exposure: ReadonlyMap<number, number>;
}

/** What is left of a squad after each week's transfers and the odd wildcard. */
const SQUAD_KEPT = 0.88;
/** The standard deviations of a manager's weekly score around his league's, and of managers' true weekly levels. */
export const WEEKLY_LUCK = 12;
const SKILL_SPREAD = 2;

export function projectLaterWeeks(
  contenders: readonly Contender[],
  forecast: Forecast,
  lastGameweek: number,
): LaterWeeks[] {
  const weeksLeft = lastGameweek - forecast.gameweeks[0];
  const kept = (week: number): number => (week < forecast.gameweeks.length ? SQUAD_KEPT ** week : 0);
  const changedWeeks = sumBy(range(1, weeksLeft), (week) => 1 - kept(week));
  const levels = contenders.map(pastLevel);
  const leagueLevel = mean(levels.filter(({ weeks }) => weeks > 0).map(({ level }) => level)) || 0;
  return contenders.map(({ lineups }, index) => {
    const { level, weeks } = levels[index];
    const trust = weeks / (weeks + (WEEKLY_LUCK / SKILL_SPREAD) ** 2);
    const squadPoints = sumBy(range(1, lineups.length - 1), (week) => {
      const pointsOf = (id: number): number => lookUp(forecast.players, id).gameweeks[week].mean;
      return kept(week) * sumBy([...lineups[week].lineup, lineups[week].captain], pointsOf);
    });
    return {
      mean: squadPoints + changedWeeks * trust * (level - leagueLevel),
      ownSpread: Math.sqrt(changedWeeks * WEEKLY_LUCK ** 2 + (changedWeeks * SKILL_SPREAD) ** 2 * (1 - trust)),
      exposure: exposureOf(lineups, forecast),
    };
  });
}

/** @param lineups One for each of the forecast's gameweeks, or fewer. The first is not counted. */
export function exposureOf(lineups: readonly Picks[], forecast: Forecast): Map<number, number> {
  const variances = new Map<number, number>();
  for (const week of range(1, lineups.length - 1)) {
    for (const id of lineups[week].lineup) {
      const { variance } = lookUp(forecast.players, id).gameweeks[week];
      const multiplier = id === lineups[week].captain ? 2 : 1;
      variances.set(id, (variances.get(id) ?? 0) + SQUAD_KEPT ** week * variance * multiplier ** 2);
    }
  }
  return new Map([...variances].map(([id, variance]) => [id, Math.sqrt(variance)]));
}

function pastLevel({ entry, open }: Contender): { level: number; weeks: number } {
  const weeks = entry.weeks.filter(({ gameweek }) => gameweek !== open?.gameweek);
  const total = sumBy(weeks, ({ points, hitPoints }) => points - hitPoints);
  return { level: total / (weeks.length || 1), weeks: weeks.length };
}
