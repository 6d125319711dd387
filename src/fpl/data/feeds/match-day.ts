import { z } from 'zod';
import { PitchwallError } from '../../../errors.ts';
import { atomically, parseStored } from '../../../io/database.ts';
import { HttpClient, isFeedFailure } from '../../../io/http.ts';
import { printableLine } from '../../../io/printable.ts';
import { siftRows } from '../../../io/rows.ts';
import { DAY, type Instant, MINUTE } from '../../../time.ts';
import type { SeasonFrame } from '../archive.ts';
import { teamIdOf } from '../arguments.ts';
import type { Entry } from '../entry.ts';
import type { HeadToHeadPairing, LeagueListing, MatchDay, Scores, ScoresReading } from '../match-day.ts';
import type { FplSource } from '../source.ts';
import { lastDone, loadFrames, loadParsed, loadReply } from '../store/read.ts';
import { saveLatestReply } from '../store/write.ts';
import { fixturesReply } from './bootstrap.ts';
import { fetchPairing } from './head-to-head.ts';
import { liveReply } from './live.ts';
import { readScores } from './scores.ts';
import { fetchApi, isWithin, markStep, type Sync, saveReplies, unlessMissing } from './sync-context.ts';
import { loadEntry, pastGameweeks } from './sync-entry.ts';
import { loadLeague } from './sync-league.ts';

/** A sync within a season that has begun. */
interface SeasonSync extends Sync {
  readonly frame: SeasonFrame;
}

/** `realTime` is by the machine's clock, which goes on when `now` is fixed. */
interface KeptScores {
  readonly scores: Scores;
  readonly realTime: Instant;
}

const rows = z.array(z.unknown()).catch([]);
/** The leagues in `entry/{id}/`. */
const leaguesReply = z.object({ leagues: z.object({ classic: rows, h2h: rows }).catch({ classic: [], h2h: [] }) });
const leagueRow = z.object({
  id: z.int(),
  name: z.string(),
  league_type: z.string().catch('x'),
  rank_count: z.int().nullable().catch(null),
});

/** The store on a match day. What it lacks of the gameweek in play comes from `source`. */
export function storedMatchDay(source: FplSource, context: () => Sync): MatchDay {
  // The next refresh is the retry.
  const poller = new HttpClient({ requestsPerSecond: 2, retries: 0 });
  const inSeason = async <T>(use: (sync: SeasonSync) => Promise<T>): Promise<T | undefined> => {
    const sync = context();
    const frame = (await loadFrames(sync.store)).findLast((each) => pastGameweeks(each, sync.now).length > 0);
    return frame && use({ ...sync, frame });
  };
  return {
    snapshot: () => source.snapshot(),
    entry: async (id) => (await inSeason((sync) => lockedEntry(sync, teamIdOf(id)))) ?? source.entry(id),
    league: async (id) => (await inSeason((sync) => lockedLeague(sync, id))) ?? source.league(id),
    scores: async (week) =>
      (await inSeason((sync) => scores({ ...sync, api: poller }, week))) ?? { asOf: context().now },
    leaguesOf: async (team) => (await inSeason((sync) => leaguesOf(sync, team))) ?? [],
    pairing: async (league, team, week) => {
      const found = await inSeason((sync) => pairing(sync, league, team, week));
      if (found) return found;
      throw new PitchwallError(`Your match in league ${league} is not in the store, and cannot be fetched offline.`);
    },
  };
}

/** A stored team will do until the next deadline once it has this gameweek's picks, unless the season is over. */
async function lockedEntry(sync: SeasonSync, id: number): Promise<Entry | undefined> {
  const entry = await loadEntry(sync.store, sync.frame, id, sync.now);
  return entry && !entry.transfersUnknown && hasLatestPicks(entry, sync) ? entry : undefined;
}

/** A league's members are read again daily, for those who join and leave. */
async function lockedLeague(sync: SeasonSync, id: number): ReturnType<typeof loadLeague> {
  const league = await loadLeague(sync.store, sync.frame, id, sync.now);
  const isWhole = league?.members.every((member) => hasLatestPicks(member, sync));
  return isWhole && isWithin(DAY, league?.fetchedAt, sync.now) ? league : undefined;
}

/** Within this long of its deadline a gameweek is still the latest, even in a store that has missed a new season. */
const LONGEST_GAMEWEEK = 21 * DAY;

function hasLatestPicks({ weeks }: Entry, { frame, now }: SeasonSync): boolean {
  const latest = frame.gameweeks.findLast(({ deadline }) => deadline < now);
  const held = weeks.some(({ gameweek, picks }) => gameweek === latest?.id && picks);
  return held && isWithin(LONGEST_GAMEWEEK, latest?.deadline, now);
}

async function scores(sync: SeasonSync, gameweek: number): Promise<ScoresReading> {
  const { now: asOf, frame, settings } = sync;
  const path = `event/${gameweek}/scores`;
  const kept = await recall<KeptScores>(sync, path);
  const realTime = Date.now();
  const isFresh = kept && isWithin(MINUTE, kept.scores.fetchedAt, asOf) && isWithin(MINUTE, kept.realTime, realTime);
  if (settings.offline || isFresh) return { asOf, scores: kept?.scores };
  try {
    const fixtures = (await fetchApi(sync, 'fixtures', fixturesReply, `?event=${gameweek}`)).value;
    const elements = (await unlessMissing(fetchApi(sync, `event/${gameweek}/live`, liveReply)))?.value.elements ?? [];
    const read = readScores({ gameweek, fixtures, elements, fetchedAt: asOf }, frame.pairings, kept?.scores);
    await keep(sync, path, { scores: read, realTime } satisfies KeptScores);
    return { asOf, scores: read };
  } catch (error) {
    if (!isFeedFailure(error)) throw error;
    return { asOf, scores: kept?.scores, failure: error.message };
  }
}

async function leaguesOf(sync: SeasonSync, team: number): Promise<LeagueListing[]> {
  const { store, frame, now, settings } = sync;
  const [path, step] = [`entry/${team}`, `leagues/${team}`];
  if (!settings.offline && !isWithin(DAY, await lastDone(store, step, now), now)) {
    try {
      const reply = await unlessMissing(fetchApi(sync, path, leaguesReply));
      if (reply) await saveReplies(sync, frame.season, [[path, reply.body]]);
      await markStep(sync, frame.season, step);
    } catch (error) {
      if (!isFeedFailure(error)) throw error;
      settings.onWarning(`The list of your leagues could not be fetched (${error.message}).`);
    }
  }
  const { leagues } = (await loadParsed(store, frame.season, path, now, leaguesReply)) ?? {};
  return (['classic', 'h2h'] as const).flatMap((kind) =>
    siftRows(leagues?.[kind] ?? [], leagueRow).rows.map(({ id, name, league_type, rank_count }) => {
      return { id, name: printableLine(name), kind, private: league_type !== 's', size: rank_count };
    }),
  );
}

/** An opponent is drawn once. A week without one is asked about again, since a knockout round is drawn late. */
async function pairing(
  sync: SeasonSync,
  league: number,
  team: number,
  gameweek: number,
): Promise<HeadToHeadPairing | undefined> {
  const path = `leagues-h2h/${league}/event/${gameweek}/entry/${team}`;
  const kept = await recall<HeadToHeadPairing>(sync, path);
  if (kept?.opponent || sync.settings.offline) return kept;
  const fetched = await fetchPairing(sync, league, team, gameweek);
  await keep(sync, path, fetched);
  return fetched;
}

async function recall<T>({ store, frame, now }: SeasonSync, path: string): Promise<T | undefined> {
  const body = await loadReply(store, frame.season, path, now);
  return body === undefined ? undefined : (parseStored(body) as T);
}

function keep({ store, frame, now }: SeasonSync, path: string, value: object): Promise<void> {
  const reply = { season: frame.season, path, knownAt: now, body: JSON.stringify(value) };
  return atomically(store, (writer) => saveLatestReply(writer, reply));
}
