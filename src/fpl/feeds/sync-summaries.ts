import type { z } from 'zod';
import { groupBy, indexBy } from '../../collections.ts';
import { atomically } from '../../io/database.ts';
import type { Instant } from '../../time.ts';
import type { Season } from '../rules/types.ts';
import { loadMarks, loadMatches, loadMatchesOf, type Store } from '../store/read.ts';
import { AT, type Line, type MatchRecord } from '../store/record.ts';
import { saveMark, saveMatches } from '../store/write.ts';
import { lineOf, summaryReply } from './live.ts';
import { fetchApi, inBatches, type Sync, summaryStep, unlessMissing } from './sync-context.ts';

type Summary = z.infer<typeof summaryReply>;

const WANTED = 'wanted';

/** Notes in the store that these players' summaries are needed, so that a sync that is stopped goes on with them. */
export async function wantSummaries(store: Store, season: Season, ids: Iterable<number>, at: Instant): Promise<void> {
  for (const id of ids) await saveMark(store, season, summaryStep(id), { state: WANTED, at });
}

/** Replaces lines from the live replies with the exact ones of each wanted player's summary. */
export async function syncSummaries(sync: Sync, season: Season, playerIds: readonly number[]): Promise<void> {
  const marks = await loadMarks(sync.store, season);
  const wanted = playerIds.filter((id) => marks.get(summaryStep(id))?.state === WANTED);
  let missing = 0;
  const fetchSummary = async (id: number): Promise<[number, Summary | undefined]> => [
    id,
    (await unlessMissing(fetchApi(sync, `element-summary/${id}`, summaryReply)))?.value,
  ];
  await inBatches(sync, "Fetching players' histories", wanted, fetchSummary, (fetched) =>
    atomically(sync.store, async (writer) => {
      await saveLines(
        writer,
        season,
        fetched.flatMap(([, summary]) => summary?.history ?? []),
      );
      for (const [id, summary] of fetched) {
        if (!summary) missing++;
        if (!summary) await settleSides(writer, season, id);
        await saveMark(writer, season, summaryStep(id), { state: summary ? 'done' : 'missing', at: sync.now });
      }
    }),
  );
  if (missing > 0) {
    sync.settings.onWarning(
      `The FPL API has no history for ${missing} of ${wanted.length} players asked for. Their gameweek totals are used, shared by minutes in a double.`,
    );
  }
}

async function saveLines(store: Store, season: Season, history: Summary['history']): Promise<void> {
  // A row without a score is of a match that was postponed or is yet to be played.
  const byFixture = groupBy(
    history.filter((row) => row.team_h_score !== null),
    ({ fixture }) => fixture,
  );
  const matches = await loadMatches(store, season, [...byFixture.keys()]);
  const updated = matches
    .filter(({ lines }) => lines.length > 0)
    .map(({ result, lines }) => {
      const exact = (byFixture.get(result.fixtureId) ?? []).map(lineOf);
      return { result, lines: [...indexBy([...lines, ...exact], (line) => line[AT.element]).values()] };
    });
  await saveMatches(store, updated);
}

/** How many of his fixtures on either side of one show which club he was at. */
const NEIGHBOURS = 2;

/** Without a summary, an unused player's side is the club that also appears in his neighbouring fixtures. */
async function settleSides(store: Store, season: Season, playerId: number): Promise<void> {
  const isHis = (line: Line): boolean => line[AT.element] === playerId;
  const matches = (await loadMatchesOf(store, season, playerId)).sort(
    (first, second) => first.result.kickoff - second.result.kickoff,
  );
  const settled = matches.flatMap(({ result, lines }, index): MatchRecord[] => {
    const near = matches.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
    const codes = near.flatMap((match) => [match.result.homeClubCode, match.result.awayClubCode]);
    const lead =
      codes.filter((code) => code === result.homeClubCode).length -
      codes.filter((code) => code === result.awayClubCode).length;
    const position = lines.findIndex(isHis);
    if (lead === 0 || lines[position][AT.minutes] || lines[position][AT.was_home] === Number(lead > 0)) return [];
    return [{ result, lines: lines.with(position, lines[position].with(AT.was_home, Number(lead > 0))) }];
  });
  await saveMatches(store, settled);
}
