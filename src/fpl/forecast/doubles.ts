import { groupBy } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { mean, sum } from '../../math/statistics.ts';
import { fixturesOf } from '../data/calendar.ts';
import type { PlayerFixture, Snapshot } from '../data/snapshot.ts';
import type { Season } from '../rules/types.ts';
import type { Moments } from './types.ts';

const COUNTS = [
  'points',
  'minutes',
  'goals',
  'assists',
  'cleanSheets',
  'goalsConceded',
  'ownGoals',
  'penaltiesSaved',
  'penaltiesMissed',
  'yellowCards',
  'redCards',
  'saves',
  'bonus',
  'bps',
  'defensiveContribution',
] as const;
const RATES = [
  'expectedGoals',
  'expectedAssists',
  'expectedGoalsConceded',
  'influence',
  'creativity',
  'threat',
] as const;

type Counts = Pick<PlayerFixture, (typeof COUNTS)[number]>;
type Rates = Pick<PlayerFixture, (typeof RATES)[number]>;
type OfLastFixture = 'season' | 'gameweek' | 'playerId' | 'playerCode' | 'price' | 'opponentCode' | 'home';

/** A player's gameweek. Counts are summed, rates are averaged, and price and opponent are the last fixture's. */
export interface PlayerGameweek extends Counts, Rates, Pick<PlayerFixture, OfLastFixture> {
  readonly fixtureCount: number;
  /** The counts over `fixtureCount`: 10 points in a double are 5 a fixture. */
  readonly perFixture: Counts;
}

/** How many fixtures one player's rows of one season hold in each gameweek. A blank has no entry. */
export function countFixturesByGameweek(rows: readonly Pick<PlayerFixture, 'gameweek'>[]): Map<number, number> {
  return new Map([...groupBy(rows, (row) => row.gameweek)].map(([gameweek, group]) => [gameweek, group.length]));
}

/** One row for each player and gameweek, oldest first, so that a double does not pass for a great match. */
export function collapseToGameweeks(rows: readonly PlayerFixture[]): PlayerGameweek[] {
  const inOrder = rows.toSorted((one, other) => one.kickoff - other.kickoff);
  return [...groupBy(inOrder, (row) => `${row.season} ${row.gameweek} ${row.playerId}`).values()].map(collapse);
}

/** The variance of a one-match forecast that states none. */
const DEFAULT_VARIANCE = 4;
/** The variance is kept above zero for callers that divide by it. */
const BLANK: Moments = Object.freeze({ mean: 0, variance: 0.1, downside: 0 });

/**
 * A one-match forecast for a gameweek of `fixtures` matches. They count as independent, or with `conservative` as
 * moving together, which multiplies the variance by n² in place of n.
 */
export function scaleToFixtures(
  { mean, variance = DEFAULT_VARIANCE, downside = Math.sqrt(variance / 2) }: Pick<Moments, 'mean'> & Partial<Moments>,
  fixtures = 1,
  { conservative = false }: { readonly conservative?: boolean } = {},
): Moments {
  if (!Number.isInteger(fixtures) || fixtures < 0) {
    throw new InputError('fixtures', `${fixtures} is not a count`, 'Give a whole number, 0 or more.');
  }
  if (fixtures === 0) return BLANK;
  return {
    mean: mean * fixtures,
    variance: variance * (conservative ? fixtures ** 2 : fixtures),
    downside: downside * Math.sqrt(fixtures),
  };
}

/** Each player's number of fixtures in a gameweek of the calendar, by id. A blank is 0. */
export function scheduledFixtureCounts(
  { players, fixtures }: Pick<Snapshot, 'players' | 'fixtures'>,
  gameweek: number,
): Map<number, number> {
  const inWeek = fixtures.filter((fixture) => fixture.gameweek === gameweek);
  return new Map(players.map(({ id, clubId }) => [id, fixturesOf(clubId, inWeek).length]));
}

/** Each player's number of fixtures in a past gameweek, by id, for all with a row that season. A blank is 0. */
export function playedFixtureCounts(
  history: readonly PlayerFixture[],
  season: Season,
  gameweek: number,
): Map<number, number> {
  const counts = new Map<number, number>();
  for (const row of history) {
    if (row.season === season)
      counts.set(row.playerId, (counts.get(row.playerId) ?? 0) + Number(row.gameweek === gameweek));
  }
  return counts;
}

function collapse(rows: readonly PlayerFixture[]): PlayerGameweek {
  const { season, gameweek, playerId, playerCode, price, opponentCode, home } = rows[rows.length - 1];
  return {
    ...{ season, gameweek, playerId, playerCode, price, opponentCode, home },
    ...combine(rows, COUNTS, sum),
    ...combine(rows, RATES, mean),
    fixtureCount: rows.length,
    perFixture: combine(rows, COUNTS, mean),
  };
}

/** Each of these stats over the rows that recorded it; null if none did. */
function combine<Stat extends keyof (Counts & Rates)>(
  rows: readonly PlayerFixture[],
  stats: readonly Stat[],
  reduce: (values: number[]) => number,
): Pick<PlayerFixture, Stat> {
  const entries = stats.map((stat) => {
    const known = rows.map((row): number | null => row[stat]).filter((value) => value !== null);
    return [stat, known.length === 0 ? null : reduce(known)];
  });
  return Object.fromEntries(entries);
}
