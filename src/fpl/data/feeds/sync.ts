import { atomically } from '../../../io/database.ts';
import type { Instant } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { gameweekAfter, KNOWN_AFTER_KICKOFF } from '../archive.ts';
import { stateAt } from '../change-log.ts';
import type { SyncOptions } from '../source.ts';
import { loadFrames, loadLog, loadMarks } from '../store/read.ts';
import { saveFrame, saveLatestReply, saveLogs } from '../store/write.ts';
import { bootstrapReply, captureOf, fixturesReply, type Game, isOver } from './bootstrap.ts';
import { type Known, NOTHING_KNOWN, readGame, seasonIn } from './read-game.ts';
import { fetchApi, markStep, SYNC_STEP, type Sync, summaryStep } from './sync-context.ts';
import { fetchEntry, saveEntry } from './sync-entry.ts';
import { syncGameweeks } from './sync-gameweeks.ts';
import { syncHistory } from './sync-history.ts';
import { syncSummaries, wantSummaries } from './sync-summaries.ts';

/** The models look back this many seasons. */
export const EARLIER_SEASONS = 2;

/** One sync. Each step commits by itself and notes what it saw, so the next sync does only what is left. */
export async function syncFpl(sync: Sync, { team, seasons = EARLIER_SEASONS, full }: SyncOptions = {}): Promise<void> {
  const bootstrap = await fetchApi(sync, 'bootstrap-static', bootstrapReply);
  const fixtures = await fetchApi(sync, 'fixtures', fixturesReply);
  const { game, warnings } = readGame(bootstrap.value, fixtures.value, await knownOf(sync, seasonIn(bootstrap.value)));
  for (const warning of warnings) sync.settings.onWarning(warning);
  const { frame } = game;
  const { season } = frame;
  // The team comes before any write, so that a wrong id changes nothing.
  const replies = team === undefined ? undefined : await fetchEntry(sync, frame, team);
  const knownAt = captureTime(sync, game);
  await atomically(sync.store, async (writer) => {
    await saveFrame(writer, frame, knownAt);
    const last = stateAt(await loadLog(writer, season, 'news'), knownAt);
    const isSameWeek = last && gameweekAfter(frame, last.at) === gameweekAfter(frame, knownAt);
    await saveLogs(writer, season, captureOf(game, knownAt, isSameWeek ? last.items : []));
    await saveLatestReply(writer, { season, path: 'bootstrap-static', knownAt, body: bootstrap.body });
  });
  await syncGameweeks(sync, game);
  if (full) await wantEverySummary(sync, game);
  const playerIds = frame.people.map(({ id }) => id);
  await syncSummaries(sync, season, playerIds);
  if (team !== undefined && replies) await saveEntry(sync, frame, team, replies);
  await syncHistory(sync, season, seasons);
  await markStep(sync, season, SYNC_STEP);
}

async function knownOf({ store, now }: Sync, season: Season): Promise<Known> {
  const frame = (await loadFrames(store)).find((each) => each.season === season);
  if (!frame) return NOTHING_KNOWN;
  const listings = stateAt(await loadLog(store, season, 'news'), now)?.items ?? [];
  const slots = stateAt(await loadLog(store, season, 'calendar'), now)?.items ?? [];
  return { ...frame, listings, slots };
}

/** Now, unless the API is already past a deadline that the clock has not reached: that news would be a look ahead. */
function captureTime({ now, settings }: Sync, game: Game): Instant {
  const current = game.events.find((event) => event.is_current);
  if (!current || current.deadline_time <= now) return now;
  settings.onWarning(
    `The FPL API is already in gameweek ${current.id}, later than \`now\`, so its prices and news are not used.`,
  );
  return Math.max(current.deadline_time + 1, lastResultAt(game));
}

function lastResultAt({ fixtures }: Game): Instant {
  return Math.max(0, ...fixtures.filter(isOver).map(({ kickoff_time }) => (kickoff_time ?? 0) + KNOWN_AFTER_KICKOFF));
}

async function wantEverySummary({ store, now }: Sync, game: Game): Promise<void> {
  const { season, people } = game.frame;
  const marks = await loadMarks(store, season);
  const since = Math.min(now, lastResultAt(game));
  const behind = people.map(({ id }) => id).filter((id) => (marks.get(summaryStep(id))?.at ?? 0) < since);
  await atomically(store, (writer) => wantSummaries(writer, season, behind, now));
}
