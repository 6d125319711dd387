import { createHash } from 'node:crypto';
import { groupBy, indexBy } from '../../collections.ts';
import { atomically } from '../../io/database.ts';
import type { Listing } from '../archive.ts';
import { type ChangeLog, stateAt } from '../change-log.ts';
import type { Result } from '../snapshot.ts';
import { loadLog, loadMarks, loadMatches, type Mark, type Store } from '../store/read.ts';
import { AT, type Line, type MatchRecord, toLine } from '../store/record.ts';
import { saveMark, saveMatches } from '../store/write.ts';
import { type ApiFixture, type ApiPlayer, type Game, isOver } from './bootstrap.ts';
import { clubCodes } from './history.ts';
import { type LivePlayer, listedAtHome, liveLine, liveReply, playedTwice } from './live.ts';
import { FRESH_FOR, fetchApi, inBatches, isWithin, liveStep, type Sync, unlessMissing } from './sync-context.ts';
import { wantSummaries } from './sync-summaries.ts';

/** A gameweek with finished matches. */
interface Round {
  readonly event: Game['events'][number];
  readonly fixtures: readonly ApiFixture[];
  /** Changes when a match ends, a credit is revised or the gameweek becomes final. */
  readonly fingerprint: string;
}

const MISSING = 'missing';

/** Stores the finished matches, with one request for each gameweek that has changed since it was last seen. */
export async function syncGameweeks(sync: Sync, game: Game): Promise<void> {
  const { store, now } = sync;
  const { season } = game.frame;
  const marks = await loadMarks(store, season);
  const due: Round[] = [];
  for (const round of roundsOf(game)) {
    if (await isDue(sync, game, round, marks.get(liveStep(round.event.id)))) due.push(round);
  }
  const news = due.length > 0 ? await loadLog(store, season, 'news') : [];
  const fetchRound = async (round: Round): Promise<[Round, LivePlayer[]]> => {
    const reply = await unlessMissing(fetchApi(sync, `event/${round.event.id}/live`, liveReply));
    return [round, reply?.value.elements ?? []];
  };
  await inBatches(sync, `Fetching ${season} gameweeks`, due, fetchRound, (fetched) =>
    atomically(store, async (writer) => {
      for (const [round, live] of fetched) {
        const unsure = await saveRound(writer, game, round, live, news);
        await wantSummaries(writer, season, unsure, now);
        await saveMark(writer, season, liveStep(round.event.id), {
          state: live.length > 0 ? round.fingerprint : MISSING,
          at: now,
        });
      }
    }),
  );
  const after = await loadMarks(store, season);
  const missing = game.events.map(({ id }) => id).filter((id) => after.get(liveStep(id))?.state === MISSING);
  if (missing.length > 0) {
    sync.settings.onWarning(`The FPL API has no players' figures for gameweek ${missing.join(', ')} of ${season}.`);
  }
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

async function isDue({ store, now }: Sync, game: Game, round: Round, mark: Mark | undefined): Promise<boolean> {
  if (mark?.state === MISSING) return !isWithin(FRESH_FOR, mark.at, now);
  if (mark) return mark.state !== round.fingerprint;
  const imported = await heldMatches(store, game, round);
  if (!round.fixtures.every((fixture) => agrees(imported.get(fixture.id), fixture))) return true;
  const seen = { state: round.fingerprint, at: now };
  await atomically(store, (writer) => saveMark(writer, game.frame.season, liveStep(round.event.id), seen));
  return false;
}

/** Whether a match from a file has the goals, assists and bonus that the API credits. */
function agrees(match: MatchRecord | undefined, fixture: ApiFixture): boolean {
  if (!match || match.lines.length === 0) return false;
  const lines = indexBy(match.lines, (line) => line[AT.element]);
  return (['goals_scored', 'assists', 'bonus'] as const).every((column) => {
    const { h = [], a = [] } = fixture.stats.find(({ identifier }) => identifier === column) ?? {};
    return [...h, ...a].every(({ element, value }) => lines.get(element)?.[AT[column]] === value);
  });
}

async function heldMatches(store: Store, { frame }: Game, { fixtures }: Round): Promise<Map<number, MatchRecord>> {
  const matches = await loadMatches(
    store,
    frame.season,
    fixtures.map(({ id }) => id),
  );
  return indexBy(matches, ({ result }) => result.fixtureId);
}

/** @returns The players whose lines need their own summary to be exact. */
async function saveRound(
  store: Store,
  game: Game,
  round: Round,
  live: readonly LivePlayer[],
  news: ChangeLog<Listing>,
): Promise<Set<number>> {
  const held = await heldMatches(store, game, round);
  const players = indexBy(game.footballers, ({ id }) => id);
  const fixtures = indexBy(game.fixtures, ({ id }) => id);
  const listings = indexBy(stateAt(news, round.event.deadline_time)?.items ?? [], ({ id }) => id);
  const unsure = new Set<number>();
  const matches = round.fixtures.map((fixture) => {
    const lines = indexBy(held.get(fixture.id)?.lines ?? [], (line) => line[AT.element]);
    for (const figures of live.filter(({ explain }) => explain.some((match) => match.fixture === fixture.id))) {
      const player = players.get(figures.id);
      if (!player) continue;
      const [old, listing] = [lines.get(player.id), listings.get(player.id)];
      const clubId = [listing?.clubId, player.team].find((id) => id === fixture.team_h || id === fixture.team_a);
      if (playedTwice(figures) || (clubId === undefined && !old)) unsure.add(player.id);
      const home = listedAtHome(player.id, fixture) ?? (old ? old[AT.was_home] === 1 : clubId === fixture.team_h);
      const known = {
        element: player.id,
        was_home: Number(home),
        value: old?.[AT.value] ?? priceIn(round, player, listing),
      };
      lines.set(
        player.id,
        firstKnown(
          toLine((column) => known[column as keyof typeof known]),
          liveLine(figures, fixture.id, fixtures),
          old,
        ),
      );
    }
    return { result: resultOf(game, round, fixture), lines: [...lines.values()] };
  });
  await saveMatches(store, matches);
  return unsure;
}

function firstKnown(first: Line, second: Line, third: Line = []): Line {
  return first.map((value, index) => value ?? second[index] ?? third[index] ?? null);
}

/** Exact in the first and the current gameweek. In between it is the last price known before the deadline. */
function priceIn({ event }: Round, player: ApiPlayer, listing: Listing | undefined): number {
  if (event.is_current) return player.now_cost - player.cost_change_event;
  return listing?.price ?? player.now_cost - (player.cost_change_start ?? 0);
}

function resultOf({ frame }: Game, { event }: Round, fixture: ApiFixture): Result {
  return {
    season: frame.season,
    fixtureId: fixture.id,
    gameweek: event.id,
    kickoff: fixture.kickoff_time ?? event.deadline_time,
    ...clubCodes({ homeClubId: fixture.team_h, awayClubId: fixture.team_a }, frame.clubs),
    homeGoals: fixture.team_h_score ?? 0,
    awayGoals: fixture.team_a_score ?? 0,
    ...(!event.data_checked && { provisional: true }),
  };
}
