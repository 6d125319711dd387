import { repriced, teamAfter } from '../../plan/next-week.ts';
import type { PlanWeek } from '../../plan/types.ts';
import { scoreGameweek } from '../../rules/lineup.ts';
import type { Rules } from '../../rules/types.ts';
import { newTeam, type Team } from '../../team/types.ts';
import type { PastWeek } from './past.ts';

export interface PlayedWeek extends PlanWeek {
  /** What the team really scored, with automatic substitutions and the chip, after hits. */
  readonly points: number;
}

export interface PlayedSeason {
  /** The sum of the weeks' points. */
  readonly total: number;
  readonly weeks: readonly PlayedWeek[];
}

/** A manager's season so far. */
export interface SeasonSoFar extends PlayedSeason {
  readonly team: Team;
}

export function newSeason(rules: Rules): SeasonSoFar {
  return { total: 0, weeks: [], team: newTeam(rules) };
}

/** The season one gameweek on. `decide` is shown the team at that deadline's prices. */
export function playWeek(soFar: SeasonSoFar, past: PastWeek, decide: (team: Team) => PlanWeek): SeasonSoFar {
  const { rules, players } = past.snapshot;
  const prices = new Map(players.map(({ id, price }) => [id, price]));
  const team = repriced(soFar.team, prices);
  const week = decide(team);
  const points = scoreGameweek(week, week.chip, past.outcomeOf, rules).points - rules.hitCost * week.hits;
  return {
    total: soFar.total + points,
    weeks: [...soFar.weeks, { ...week, points }],
    team: teamAfter(team, week, prices, rules),
  };
}
