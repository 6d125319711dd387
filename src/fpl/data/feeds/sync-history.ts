import { range } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { atomically } from '../../../io/database.ts';
import { warnOfOddRows } from '../../../io/feeds.ts';
import { HttpClient, isFeedFailure } from '../../../io/http.ts';
import type { OddRow } from '../../../io/rows.ts';
import { decodeText } from '../../../io/text.ts';
import { DAY } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { seasonStarting } from '../archive.ts';
import { heldFixtures, loadMarks, summarise } from '../store/read.ts';
import type { MatchRecord } from '../store/record.ts';
import { saveFrame, saveMatches, savePlayersRaw } from '../store/write.ts';
import { FIRST_SEASON } from './folder.ts';
import { missingRounds, parseFrame, parseMatches, type TextFile } from './history.ts';
import { inBatches, isWithin, markStep, type Sync, unlessMissing } from './sync-context.ts';

const STEP = 'history';
/** The host is a file CDN. */
const REQUESTS_PER_SECOND = 20;

/** Fetches what the store lacks of the seasons before `live`. Advice can do without them, so failures only warn. */
export async function syncHistory(sync: Sync, live: Season, count: number): Promise<void> {
  const { store, settings, now } = sync;
  const seasons = range(1, count).map((back) => seasonStarting(Number.parseInt(live, 10) - back));
  for (const season of seasons.filter((each) => each >= FIRST_SEASON)) {
    if (!(await shortfall(sync, season))) continue;
    const last = (await loadMarks(store, season)).get(STEP);
    try {
      // What the host lacks is asked for once a day. A host that was down gets one request, without retries.
      if (last?.state !== 'read' || !isWithin(DAY, last.at, now)) {
        const requestsPerSecond = settings.requestsPerSecond ?? REQUESTS_PER_SECOND;
        await fetchSeason(sync, new HttpClient({ requestsPerSecond, retries: last?.state === 'down' ? 0 : 2 }), season);
        await markStep(sync, season, STEP, 'read');
      }
      const gap = await shortfall(sync, season);
      if (gap) settings.onWarning(`The history host lacks ${gap} of ${season}, so forecasts have less to go on.`);
    } catch (error) {
      if (!isFeedFailure(error) && !(error instanceof InputError)) throw error;
      // A file that cannot be read may be a passing error page, so it too is asked for at the next sync.
      await markStep(sync, season, STEP, 'down');
      const gap = await shortfall(sync, season);
      settings.onWarning(
        `Earlier seasons could not be fetched (${error.message}). The store lacks ${gap} of ${season}.`,
      );
      if (isFeedFailure(error)) return;
    }
  }
}

/** What is not stored of a season, in words; undefined if it is whole. */
async function shortfall({ store }: Sync, season: Season): Promise<string | undefined> {
  const held = (await summarise(store)).find((summary) => summary.season === season);
  if (!held || held.matches === 0) return 'all';
  return held.matches < held.fixtures ? `${held.fixtures - held.matches} of the ${held.fixtures} matches` : undefined;
}

async function fetchSeason(sync: Sync, host: HttpClient, season: Season): Promise<void> {
  const { store, settings } = sync;
  const fetchFile = async (path: string): Promise<TextFile | undefined> => {
    const source = `${settings.urls.fplHistory}${path}`;
    const reply = await unlessMissing(host.get(source, { signal: settings.signal }));
    return reply && { source, text: decodeText(reply.body, source) };
  };
  const fixtures = await fetchFile(`${season}/fixtures.csv`);
  const players = fixtures && (await fetchFile(`${season}/players_raw.csv`));
  if (!fixtures || !players) return;
  const teams = await fetchFile(`${season}/teams.csv`);
  const clubNames = teams ? undefined : await fetchFile('master_team_list.csv');
  const odd: OddRow[] = [];
  const frame = parseFrame({ fixtures, players, teams, clubNames }, odd);
  if (frame.season !== season) throw new InputError(fixtures.source, `these are fixtures of ${frame.season}`, '');
  await atomically(store, async (writer) => {
    await saveFrame(writer, frame, null);
    await savePlayersRaw(writer, frame, players.text);
  });
  const fetchRound = async (round: number): Promise<MatchRecord[]> => {
    const file = await fetchFile(`${season}/gws/gw${round}.csv`);
    return file ? parseMatches(file, frame, odd) : [];
  };
  const rounds = missingRounds(fixtures, await heldFixtures(store, season));
  await inBatches(sync, `Fetching ${season}`, rounds, fetchRound, (matches) =>
    atomically(store, (writer) => saveMatches(writer, matches.flat())),
  );
  warnOfOddRows(sync.settings, odd, `The history of ${season}`);
}
