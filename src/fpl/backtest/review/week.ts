// One past gameweek: forecast and advised on as at its deadline, and then scored on what happened.

import { groupBy, indexBy, lookUp } from '../../../collections.ts';
import { memoised } from '../../../io/memo-folder.ts';
import { sumBy } from '../../../math/statistics.ts';
import { describeMove } from '../../advice/describe-move.ts';
import { bestPlan, type PlanningOptions } from '../../advice/planning.ts';
import { type Archive, gameweekAfter, seasonHistory } from '../../data/archive.ts';
import type { Entry, EntryWeek } from '../../data/entry.ts';
import type { Gameweek, PlayerFixture, Snapshot } from '../../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../../forecast/index.ts';
import type { Forecast } from '../../forecast/types.ts';
import type { Member } from '../../plan/substitutions.ts';
import { type ChipPlay, chipsLeft } from '../../rules/chips.ts';
import type { Outcome } from '../../rules/lineup.ts';
import { teamFromEntry } from '../../team/from-entry.ts';
import type { Team } from '../../team/types.ts';
import { outcomeIn } from '../replay/past.ts';
import { snapshotAtDeadline } from './deadline.ts';
import { gapBetween, type Scorer, type Side, scoreOf, squadOf } from './gap.ts';
import { type Exchange, exchangeBetween, followTransfers, gainsByWeek, isSettled } from './transfers.ts';
import type { ReviewedWeek } from './types.ts';

export interface WeekOptions
  extends Pick<ForecastOptions, 'model' | 'horizon' | 'seed'>,
    Pick<PlanningOptions, 'iterations'> {
  /** Keeps each finished gameweek in `folder`, so that it is worked out once. `build` tells this code from any other. */
  readonly cache?: { readonly folder: string; readonly build: string };
}

/** A team's season as it is known today. */
export interface TeamSeason {
  readonly entry: Entry;
  readonly archive: Archive;
  readonly now: Snapshot;
}

interface PastWeek {
  /** At the deadline. */
  readonly snapshot: Snapshot;
  /** The team to advise; null if the week cannot be compared. */
  readonly team: Team | null;
  readonly his: Side;
  readonly exchange: Exchange;
  readonly official: number;
  /** What then happened. */
  readonly rows: readonly PlayerFixture[];
}

/** What a week's forecast and advice say, which later matches do not change. */
interface Judged extends Pick<ReviewedWeek, 'expectedPoints' | 'advice' | 'gap'> {
  /** Of his transfers, for each gameweek of the horizon. */
  readonly expectedGains: readonly number[];
}

/** Several teams' seasons, at about a kilobyte a gameweek. */
const MOST_KEPT = 400;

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
  const gameweeks = indexBy(now.gameweeks, ({ id }) => id);
  const gameweek = lookUp(gameweeks, week.gameweek);
  const record = recordOf(season, week, gameweek);
  const before = entry.weeks.findLast((each) => each.gameweek < week.gameweek && each.chip !== 'fh');
  const held = [week, before].flatMap((each) => (each?.picks ? squadOf(each.picks) : []));
  const snapshot = week.picks && snapshotAtDeadline(archive, now, gameweek, held);
  if (!week.picks || !snapshot || !held.every((id) => snapshot.players.some((player) => player.id === id)))
    return record;

  const his = { picks: week.picks, chip: week.chip, hit: week.hitPoints };
  const canAdvise = !record.inPlay && (!before || before.picks !== undefined);
  const team = canAdvise
    ? withOwnChips(teamFromEntry(entry, snapshot, week.gameweek), snapshot, week.gameweek, advisedChips)
    : null;
  const rows = seasonHistory(now).filter((row) => row.gameweek === week.gameweek);
  const kept = team?.squad.map(({ id }) => id) ?? [];
  const isLasting = kept.length > 0 && week.chip !== 'fh';
  const exchange = exchangeBetween(kept, isLasting ? squadOf(week.picks) : kept);
  const past = { snapshot, his, exchange, official: week.points, team, rows };
  const { expectedGains, ...judged } = judgeOnce(past, options);
  return { ...record, ...judged, transfers: followTransfers(now, week.gameweek, exchange, expectedGains) };
}

function judgeOnce(past: PastWeek, options: WeekOptions): Judged {
  const { cache, model, horizon, seed, iterations } = options;
  if (!cache || !past.team) return judge(past, options);
  const key = JSON.stringify([cache.build, model, horizon, seed, iterations, factsOf(past)]);
  return memoised(cache.folder, MOST_KEPT, key, () => judge(past, options));
}

function judge(past: PastWeek, options: WeekOptions): Judged {
  const { snapshot, his, exchange, official, team, rows } = past;
  const { model, horizon, seed, iterations } = options;
  const expected = forecast(snapshot, { model, seed, horizon: team ? horizon : 1, simulations: SIMULATIONS });
  const scorer = scorerOf(snapshot, expected, rows);
  const { expectedPoints } = scoreOf(scorer, his);
  if (!team) return { expectedPoints, advice: null, gap: null, expectedGains: [] };

  const { plan, problem } = bestPlan(snapshot, expected, team, { iterations });
  const { headline, captain, chip, hit } = describeMove(plan, problem);
  const advised = { picks: plan.weeks[0], chip, hit };
  const advice = { headline, captain, chip, hit, ...scoreOf(scorer, advised) };
  const gap = gapBetween(scorer, his, advised, official);
  return { expectedPoints, advice, gap, expectedGains: gainsByWeek(expected, exchange) };
}

/** What a week's result rests on. Later syncs leave it alone, unless they fill or mend the past. */
function factsOf({ snapshot: { history, results, ...known }, rows, ...choices }: PastWeek): unknown[] {
  const sums = (some: readonly PlayerFixture[]): number[] => [
    some.length,
    sumBy(some, ({ playerId, points, minutes }) => playerId * (points + minutes)),
    sumBy(some, ({ price, flag }) => price + Number(flag !== null)),
  ];
  return [known, choices, results.length, sums(history), sums(rows)];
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
    inPlay: !isSettled(now, id),
    teamNews: stored?.news.some(({ at }) => gameweekAfter(stored, at) === id) ?? false,
    advice: null,
    gap: null,
    transfers: null,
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

function scorerOf({ players, rules }: Snapshot, expected: Forecast, played: readonly PlayerFixture[]): Scorer {
  const members = new Map(
    players.map(({ id, position }): [number, Member] => {
      const [{ mean, playChance }] = lookUp(expected.players, id).gameweeks;
      return [id, { id, position, points: mean, armband: mean, playChance }];
    }),
  );
  const rows = groupBy(played, ({ playerId }) => playerId);
  const outcomeOf = (id: number): Outcome => outcomeIn(rows.get(id) ?? [], lookUp(members, id).position);
  return { members, outcomeOf, rules };
}
