import { groupBy, indexBy } from '../../../collections.ts';
import { atomically } from '../../../io/database.ts';
import { warnOfOddRows } from '../../../io/feeds.ts';
import { type OddRow, siftRows } from '../../../io/rows.ts';
import type { Instant } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { loadMarks, loadMatches, loadMatchesOf } from '../store/read.ts';
import { AT, type Line, type MatchRecord } from '../store/record.ts';
import type { Store } from '../store/store.ts';
import { saveMark, saveMatches } from '../store/write.ts';
import { lineOf, type SummaryRow, summaryReply, summaryRow } from './live.ts';
import { fetchApi, inBatches, type Sync, summaryStep, unlessMissing } from './sync-context.ts';

const WANTED = 'wanted';
/** What a summary has and a live reply lacks. */
const MARKET_COLUMNS = [AT.value, AT.selected, AT.transfers_in, AT.transfers_out];

/** Notes in the store that these players' summaries are needed, so that a sync that is stopped goes on with them. */
export async function wantSummaries(store: Store, season: Season, ids: Iterable<number>, at: Instant): Promise<void> {
  for (const id of ids) await saveMark(store, season, summaryStep(id), { state: WANTED, at });
}

/** Replaces lines from the live replies with the exact ones of each wanted player's summary. */
export async function syncSummaries(sync: Sync, season: Season, playerIds: readonly number[]): Promise<void> {
  const marks = await loadMarks(sync.store, season);
  const wanted = playerIds.filter((id) => marks.get(summaryStep(id))?.state === WANTED);
  let missing = 0;
  const odd: OddRow[] = [];
  const fetchSummary = async (id: number): Promise<[number, SummaryRow[] | undefined]> => {
    const reply = await unlessMissing(fetchApi(sync, `element-summary/${id}`, summaryReply));
    // A row that is left out costs little: the line from the live reply stays.
    const read = reply && siftRows(reply.value.history, summaryRow);
    odd.push(...(read?.odd ?? []).map((row) => ({ ...row, name: `player ${id}, ${row.name}` })));
    return [id, read?.rows];
  };
  await inBatches(sync, "Fetching players' histories", wanted, fetchSummary, (fetched) =>
    atomically(sync.store, async (writer) => {
      const rows = fetched.flatMap(([, summary]) => summary ?? []);
      await saveLines(writer, season, rows);
      for (const [id, summary] of fetched) {
        if (!summary) {
          missing++;
          await inferSides(writer, season, id);
        }
        await saveMark(writer, season, summaryStep(id), { state: summary ? 'done' : 'missing', at: sync.now });
      }
    }),
  );
  warnOfOddRows(sync.settings, odd, "FPL's histories of players");
  if (missing > 0) {
    sync.settings.onWarning(
      `The FPL API has no history for ${missing} of ${wanted.length} players asked for. Their gameweek totals are used, shared by minutes in a double.`,
    );
  }
}

async function saveLines(store: Store, season: Season, history: readonly SummaryRow[]): Promise<void> {
  // A row without a score is of a match that was postponed or is yet to be played.
  const played = history.filter((row) => row.team_h_score !== null);
  const byFixture = groupBy(played, ({ fixture }) => fixture);
  const matches = await loadMatches(store, season, [...byFixture.keys()]);
  const updated = matches
    .filter(({ lines }) => lines.length > 0)
    .map(({ result, lines }) => {
      const exact = (byFixture.get(result.fixtureId) ?? []).map(lineOf);
      if (result.provisional) return { result, lines: lines.map((line) => withMarket(line, exact)) };
      return { result, lines: [...indexBy([...lines, ...exact], (line) => line[AT.element]).values()] };
    });
  await saveMatches(store, updated);
}

/** Until a gameweek is checked, summaries lag behind the live reply and lack its bonus, so his figures stay. */
function withMarket(line: Line, summarised: readonly Line[]): Line {
  const his = summarised.find((each) => each[AT.element] === line[AT.element]);
  return his ? line.map((value, at) => (MARKET_COLUMNS.includes(at) ? his[at] : value)) : line;
}

/** How many of his fixtures on either side of one show which club he was at. */
const NEIGHBOURS = 2;

/** Without a summary, an unused player's side is the club that also appears in his neighbouring fixtures. */
async function inferSides(store: Store, season: Season, playerId: number): Promise<void> {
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
