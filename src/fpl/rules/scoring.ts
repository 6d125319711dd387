import type { MatchStats, PointsBreakdown, Position, Scoring } from './types.ts';

/** A player's points in one match, by source. Thresholds hold per match, so score a double's two separately. */
export function scoreFixture(stats: MatchStats, position: Position, scoring: Scoring): PointsBreakdown {
  return {
    appearance: appearancePoints(stats.minutes, scoring),
    goals: stats.goals * scoring.goal[position],
    assists: stats.assists * scoring.assist,
    cleanSheet: stats.cleanSheets * scoring.cleanSheet[position],
    // Adding 0 turns the -0 of a deduction that was not incurred into 0.
    goalsConceded: Math.floor(stats.goalsConceded / scoring.goalsPerDeduction) * scoring.goalsConceded[position] + 0,
    saves:
      Math.floor(stats.saves / scoring.savesPerAward) * scoring.saves + stats.penaltiesSaved * scoring.penaltySaved,
    defensiveContribution:
      (stats.defensiveContribution ?? 0) >= scoring.defensiveThreshold[position]
        ? scoring.defensiveContribution[position]
        : 0,
    bonus: stats.bonus,
    cards: stats.yellowCards * scoring.yellowCard + stats.redCards * scoring.redCard + 0,
    other: stats.ownGoals * scoring.ownGoal + stats.penaltiesMissed * scoring.penaltyMissed + 0,
  };
}

/** A player's total in one match. The fields are named, not looped over, because simulations call this a great deal. */
export function fixturePoints(stats: MatchStats, position: Position, scoring: Scoring): number {
  const points = scoreFixture(stats, position, scoring);
  const attack = points.goals + points.assists;
  const defence = points.cleanSheet + points.goalsConceded + points.saves + points.defensiveContribution;
  return points.appearance + attack + defence + points.bonus + points.cards + points.other;
}

function appearancePoints(minutes: number, scoring: Scoring): number {
  if (minutes <= 0) return 0;
  return minutes >= scoring.longAppearanceMinutes ? scoring.longAppearance : scoring.shortAppearance;
}

const MOST_BONUS = 3;

/** The bonus of each player in a match, from his BPS: 3, less 1 for each player strictly above him. That settles ties. */
export function bonusPoints(bps: readonly number[]): number[] {
  const leaders = bps.toSorted((first, second) => second - first).slice(0, MOST_BONUS);
  return bps.map((own) => MOST_BONUS - leaders.filter((leader) => leader > own).length);
}

/** One match of an assistant manager's club. The game had them in 2024-25 only. */
export interface ManagerMatch {
  readonly goalsFor: number;
  readonly goalsAgainst: number;
  /** Whether the opponents began the gameweek five or more places higher in the table. */
  readonly underdog: boolean;
}

const MANAGER = { win: 6, draw: 3, underdogWin: 10, underdogDraw: 5, goal: 1, cleanSheet: 2 } as const;

export function assistantManagerPoints({ goalsFor, goalsAgainst, underdog }: ManagerMatch): number {
  const play = goalsFor * MANAGER.goal + (goalsAgainst === 0 ? MANAGER.cleanSheet : 0);
  if (goalsFor > goalsAgainst) return play + MANAGER.win + (underdog ? MANAGER.underdogWin : 0);
  if (goalsFor === goalsAgainst) return play + MANAGER.draw + (underdog ? MANAGER.underdogDraw : 0);
  return play;
}
