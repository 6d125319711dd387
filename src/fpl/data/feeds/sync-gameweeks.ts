import { createHash } from 'node:crypto';
import { groupBy, indexBy } from '../../../collections.ts';
import { atomically } from '../../../io/database.ts';
import { warnOfOddRows } from '../../../io/feeds.ts';
import { type OddRow, readRows } from '../../../io/rows.ts';
import { stateAt } from '../change-log.ts';
import { loadLog, loadMarks, loadMatches, type Mark, provisionalResults } from '../store/read.ts';
import { AT, type MatchRecord } from '../store/record.ts';
import type { Store } from '../store/store.ts';
import { forgetMatches, saveMark, saveMatches } from '../store/write.ts';
import { type ApiEvent, type ApiFixture, type Game, isOver } from './bootstrap.ts';
import { type LivePlayer, liveReply, liveRow, UNKNOWN_FIGURES } from './live.ts';
import { matchesFromLive } from './live-matches.ts';
import {
  FRESH_FOR,
  fetchApi,
  inBatches,
  isWithin,
  liveStep,
  markStep,
  type Sync,
  unlessMissing,
} from './sync-context.ts';
import { wantSummaries } from './sync-summaries.ts';

/** A gameweek with matches that are over. */
interface Round {
  readonly event: ApiEvent;
  readonly fixtures: readonly ApiFixture[];
  /** Changes when a match ends, a credit is revised or the gameweek becomes final. */
  readonly fingerprint: string;
}

interface FetchedRound {
  readonly round: Round;
  readonly live: readonly LivePlayer[];
  /** The footballers whose rows could not be read. */
  readonly unread: readonly number[];
}

const MISSING = 'missing';

/** Stores the matches that are over, with one request for each gameweek that is unchecked or has changed. */
export async function syncGameweeks(sync: Sync, game: Game): Promise<void> {
  const { store, now, settings } = sync;
  const { season } = game.frame;
  await forgetAbandoned(store, game);
  const marks = await loadMarks(store, season);
  const due: Round[] = [];
  for (const round of roundsOf(game)) {
    if (await isDue(sync, game, round, marks.get(liveStep(round.event.id)))) due.push(round);
  }
  const news = due.length > 0 ? await loadLog(store, season, 'news') : [];
  const odd: OddRow[] = [];
  const save = async (writer: Store, { round, live, unread }: FetchedRound): Promise<void> => {
    const { event, fixtures } = round;
    const held = await heldMatches(writer, game, round);
    const listings = stateAt(news, event.deadline_time)?.items ?? [];
    const { matches, unsure } = matchesFromLive({ game, event, fixtures, live, held, listings, now });
    await saveMatches(writer, matches);
    // Summaries wait for the check, or each sync of a double gameweek would ask for hundreds again.
    if (event.data_checked) await wantSummaries(writer, season, [...unsure, ...unread], now);
    const state = live.length > 0 ? round.fingerprint : MISSING;
    await saveMark(writer, season, liveStep(event.id), { state, at: now });
    const waiting = fixtures.filter(
      ({ id }) => !held.has(id) && !matches.some(({ result }) => result.fixtureId === id),
    );
    if (waiting.length > 0 && live.length > 0) {
      settings.onWarning(
        `The FPL API's figures for gameweek ${event.id} stop short of full time in ${waiting.length} of the matches that are over. The next sync tries again.`,
      );
    }
  };
  await inBatches(
    sync,
    `Fetching ${season} gameweeks`,
    due,
    (round) => fetchRound(sync, game, round, odd),
    (fetched) =>
      atomically(store, async (writer) => {
        for (const round of fetched) await save(writer, round);
      }),
  );
  warnOfOddRows(sync.settings, odd, "FPL's figures of players");
  const after = await loadMarks(store, season);
  const missing = game.events.map(({ id }) => id).filter((id) => after.get(liveStep(id))?.state === MISSING);
  if (missing.length > 0) {
    settings.onWarning(`The FPL API has no players' figures for gameweek ${missing.join(', ')} of ${season}.`);
  }
}

/** @param odd Collects the odd rows, so that a sync warns of them once. */
async function fetchRound(sync: Sync, game: Game, round: Round, odd: OddRow[]): Promise<FetchedRound> {
  const { id: gameweek } = round.event;
  const sent = (await unlessMissing(fetchApi(sync, `event/${gameweek}/live`, liveReply)))?.value.elements ?? [];
  const options = { namedBy: ['id'], fallbacks: UNKNOWN_FIGURES };
  const read = readRows(sent, liveRow, `FPL's figures for gameweek ${gameweek}`, options);
  const footballerOf = ({ name }: OddRow) => game.footballers.find(({ id }) => String(id) === name);
  for (const row of read.odd) {
    odd.push({ ...row, name: `${footballerOf(row)?.web_name ?? row.name} in gameweek ${gameweek}` });
  }
  return { round, live: read.rows, unread: read.odd.flatMap((row) => footballerOf(row)?.id ?? []) };
}

/** A stored match outlasts flags that go back to false. It is void only if the game takes it out of its gameweek. */
async function forgetAbandoned(store: Store, { frame, fixtures }: Game): Promise<void> {
  const abandoned = (await provisionalResults(store, frame.season))
    .filter(({ fixtureId, gameweek }) => fixtures.some(({ id, event }) => id === fixtureId && event !== gameweek))
    .map(({ fixtureId }) => fixtureId);
  if (abandoned.length > 0) await atomically(store, (writer) => forgetMatches(writer, frame.season, abandoned));
}

function roundsOf({ events, fixtures }: Game): Round[] {
  const over = fixtures.filter(isOver);
  const byGameweek = groupBy(over, ({ event }) => event);
  return events.flatMap((event) => {
    const finished = byGameweek.get(event.id);
    if (!finished) return [];
    const facts = finished.map((fixture) => [fixture.id, fixture.team_h_score, fixture.team_a_score, fixture.stats]);
    const fingerprint = createHash('sha1')
      .update(JSON.stringify([event.data_checked, facts]))
      .digest('hex');
    return [{ event, fixtures: finished, fingerprint }];
  });
}

async function isDue(sync: Sync, game: Game, round: Round, mark: Mark | undefined): Promise<boolean> {
  // Minutes and defensive actions are corrected without any sign in the fixtures.
  if (!round.event.data_checked) return true;
  if (mark?.state === MISSING) return !isWithin(FRESH_FOR, mark.at, sync.now);
  if (mark) return mark.state !== round.fingerprint;
  const imported = await heldMatches(sync.store, game, round);
  if (!round.fixtures.every((fixture) => agrees(imported.get(fixture.id), fixture))) return true;
  await markStep(sync, game.frame.season, liveStep(round.event.id), round.fingerprint);
  return false;
}

/** Whether a match from a file has the goals, assists and bonus that the API credits. */
function agrees(match: MatchRecord | undefined, fixture: ApiFixture): boolean {
  if (!match || match.lines.length === 0 || match.result.provisional) return false;
  const lines = indexBy(match.lines, (line) => line[AT.element]);
  return (['goals_scored', 'assists', 'bonus'] as const).every((column) => {
    const { h = [], a = [] } = fixture.stats.find(({ identifier }) => identifier === column) ?? {};
    return [...h, ...a].every(({ element, value }) => lines.get(element)?.[AT[column]] === value);
  });
}

async function heldMatches(store: Store, { frame }: Game, { fixtures }: Round): Promise<Map<number, MatchRecord>> {
  const ids = fixtures.map(({ id }) => id);
  return indexBy(await loadMatches(store, frame.season, ids), ({ result }) => result.fixtureId);
}
