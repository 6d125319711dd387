// One past gameweek: forecast and advised on as at its deadline, and then scored on what happened.

import { groupBy, indexBy, lookUp } from '../../../collections.ts';

import { describeMove } from '../../advice/describe-move.ts';
import { bestPlan, type PlanningOptions } from '../../advice/planning.ts';
import { type Archive, gameweekAfter, seasonHistory } from '../../data/archive.ts';
import type { Entry, EntryWeek } from '../../data/entry.ts';
import type { Gameweek, Snapshot } from '../../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../../forecast/index.ts';
import type { Forecast } from '../../forecast/types.ts';
import type { Member } from '../../plan/substitutions.ts';
import { type ChipPlay, chipsLeft } from '../../rules/chips.ts';
import type { Outcome } from '../../rules/lineup.ts';
import { teamFromEntry } from '../../team/from-entry.ts';
import type { Team } from '../../team/types.ts';
import { outcomeIn } from '../replay/past.ts';
import { snapshotAtDeadline } from './deadline.ts';
import { gapBetween, type Scorer, scoreOf, squadOf } from './gap.ts';
import type { ReviewedWeek } from './types.ts';

export type WeekOptions = Pick<ForecastOptions, 'model' | 'horizon' | 'seed'> & Pick<PlanningOptions, 'iterations'>;

/** A team's season as it is known today. */
export interface TeamSeason {
  readonly entry: Entry;
  readonly archive: Archive;
  readonly now: Snapshot;
}

/** Means do not depend on the simulations. */
const SIMULATIONS = 1;

/** @param advisedChips What the advice has played in earlier weeks. */
export function reviewWeek(
  season: TeamSeason,
  week: EntryWeek,
  advisedChips: readonly ChipPlay[],
  options: WeekOptions,
): ReviewedWeek {
  const { entry, archive, now } = season;
  const gameweek = lookUp(
    indexBy(now.gameweeks, ({ id }) => id),
    week.gameweek,
  );
  const record = recordOf(season, week, gameweek);
  const before = entry.weeks.findLast((each) => each.gameweek < week.gameweek && each.chip !== 'fh');
  const held = [week, before].flatMap((each) => (each?.picks ? squadOf(each.picks) : []));
  const snapshot = week.picks && snapshotAtDeadline(archive, now, gameweek, held);
  if (!week.picks || !snapshot || !held.every((id) => snapshot.players.some((player) => player.id === id)))
    return record;

  const canAdvise = !record.inPlay && (!before || before.picks !== undefined);
  const { model, seed, iterations } = options;
  const expected = forecast(snapshot, {
    model,
    seed,
    horizon: canAdvise ? options.horizon : 1,
    simulations: SIMULATIONS,
  });
  const scorer = scorerOf(snapshot, expected, now);
  const his = { picks: week.picks, chip: week.chip, hit: week.hitPoints };
  const { expectedPoints } = scoreOf(scorer, his);
  if (!canAdvise) return { ...record, expectedPoints };

  const team = withOwnChips(teamFromEntry(entry, snapshot, week.gameweek), snapshot, week.gameweek, advisedChips);
  const { plan, problem } = bestPlan(snapshot, expected, team, { iterations });
  const { headline, captain, chip, hit } = describeMove(plan, problem);
  const advised = { picks: plan.weeks[0], chip, hit };
  return {
    ...record,
    expectedPoints,
    advice: { headline, captain, chip, hit, ...scoreOf(scorer, advised) },
    gap: gapBetween(scorer, his, advised, week.points),
  };
}

/** The week as the game recorded it, before anything is forecast. */
function recordOf({ archive, now }: TeamSeason, week: EntryWeek, { id }: Gameweek): ReviewedWeek {
  const stored = archive.seasons.find(({ season }) => season === now.season);
  const captain = now.players.find((player) => player.id === week.picks?.captain);
  return {
    gameweek: id,
    points: week.points,
    expectedPoints: null,
    hit: week.hitPoints,
    chip: week.chip,
    captain: captain ? { id: captain.id, name: captain.name } : null,
    inPlay: now.fixtures.some((match) => match.gameweek === id && (!match.finished || match.provisional === true)),
    teamNews: stored?.news.some(({ at }) => gameweekAfter(stored, at) === id) ?? false,
    advice: null,
    gap: null,
  };
}

/** The advice has each chip once, as the manager has. With his chips, it would score one anew each week that he kept it. */
function withOwnChips(team: Team, { rules }: Snapshot, gameweek: number, played: readonly ChipPlay[]): Team {
  const previous = played.find((play) => play.gameweek === gameweek - 1)?.chip ?? null;
  return {
    ...team,
    chips: chipsLeft(rules.chips, played, gameweek),
    previousChip: previous === 'am' ? null : previous,
  };
}

function scorerOf({ players, rules }: Snapshot, expected: Forecast, now: Snapshot): Scorer {
  const members = new Map(
    players.map(({ id, position }): [number, Member] => {
      const [{ mean, playChance }] = lookUp(expected.players, id).gameweeks;
      return [id, { id, position, points: mean, armband: mean, playChance }];
    }),
  );
  const played = seasonHistory(now).filter(({ gameweek }) => gameweek === expected.gameweeks[0]);
  const rows = groupBy(played, ({ playerId }) => playerId);
  const outcomeOf = (id: number): Outcome => outcomeIn(rows.get(id) ?? [], lookUp(members, id).position);
  return { members, outcomeOf, rules };
}
