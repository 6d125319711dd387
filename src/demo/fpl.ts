import { lookUp } from '../collections.ts';
import { InputError } from '../errors.ts';
import { type Archive, type SeasonArchive, snapshotAt } from '../fpl/data/archive.ts';
import { withCheckedArguments } from '../fpl/data/arguments.ts';
import type { Entry } from '../fpl/data/entry.ts';
import type { MatchDay } from '../fpl/data/match-day.ts';
import type { FplSource, SeasonSummary } from '../fpl/data/source.ts';
import { DEFAULT_SEED, seededRandom } from '../math/random.ts';
import { sumBy } from '../math/statistics.ts';
import type { Instant } from '../time.ts';
import { inventClubs } from './fpl-clubs.ts';
import { inventEntry } from './fpl-manager.ts';
import { demoMatchDay } from './fpl-match-day.ts';
import { simulateSeason } from './fpl-season.ts';

/** The demo's own manager, and his league. His rivals have the ids after his. */
export const DEMO_TEAM_ID = 1;
export const DEMO_LEAGUE_ID = 1;

const TEAM_NAMES = [
  'Demo Wanderers',
  'Mock Athletic',
  'Sample Rovers',
  'Dummy Run',
  'Trial Town',
  'Pretend Albion',
  'Fable United',
  'Test Eleven',
];

/** The day before the deadline of gameweek 22 in the last simulated season. */
const DEMO_NOW: Instant = Date.parse('2026-01-09T12:00:00Z');

const YEARS = [2023, 2024, 2025];

/** Three simulated seasons with invented clubs and players, stopped at `DEMO_NOW`. It does no I/O. */
export function demoFpl(seed: number = DEFAULT_SEED): FplSource {
  const random = seededRandom(seed);
  const clubs = inventClubs(random);
  // The last six clubs go down and come up, three at a time.
  const leagueOf = (year: number): typeof clubs => clubs.toSpliced(year % 2 === 0 ? -6 : -3, 3);
  const archive: Archive = { seasons: YEARS.map((year) => simulateSeason(year, leagueOf(year), DEMO_NOW, random)) };
  const snapshot = snapshotAt(archive, DEMO_NOW);
  const entries = new Map<number, Entry>();
  const entry = async (id: number): Promise<Entry> => {
    const name = TEAM_NAMES[id - DEMO_TEAM_ID];
    if (!name) throw new InputError('team', `the demo has no team ${id}`, `Give ${DEMO_TEAM_ID}.`);
    if (!entries.has(id)) entries.set(id, { ...inventEntry(id, archive, snapshot), name });
    return lookUp(entries, id);
  };
  const source = withCheckedArguments({
    snapshot: async () => snapshot,
    entry,
    league: async (id) => {
      if (id !== DEMO_LEAGUE_ID)
        throw new InputError('league', `the demo has no league ${id}`, `Give ${DEMO_LEAGUE_ID}.`);
      const members = await Promise.all(TEAM_NAMES.map((_, index) => entry(DEMO_TEAM_ID + index)));
      return { id, name: 'Demo League', firstGameweek: 1, members, truncated: false };
    },
    archive: async (wanted) => ({ seasons: archive.seasons.filter(({ season }) => wanted?.includes(season) ?? true) }),
    sync: async () => archive.seasons.map(summaryOf),
    close: async () => {},
  });
  let inPlay: MatchDay | undefined;
  const matchDay = (): MatchDay => {
    inPlay ??= demoMatchDay({ ...source, archive, now: DEMO_NOW, teamId: DEMO_TEAM_ID, leagueId: DEMO_LEAGUE_ID });
    return inPlay;
  };
  return { ...source, matchDay };
}

function summaryOf({ season, people, pairings, matches, news }: SeasonArchive): SeasonSummary {
  return {
    season,
    players: people.length,
    fixtures: pairings.length,
    matches: matches.length,
    rows: sumBy(matches, ({ rows }) => rows.length),
    captures: news.length,
    capturedAt: news.at(-1)?.at ?? null,
  };
}
