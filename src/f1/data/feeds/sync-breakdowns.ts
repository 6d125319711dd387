import { groupBy, indexBy } from '../../../collections.ts';
import { HttpError, isFeedFailure, parseReply, type Reply } from '../../../io/http.ts';
import type { Settings } from '../../../io/settings.ts';
import { type Archive, endOf, isRound, roundIndex } from '../archive.ts';
import { type OfficialOuting, officialOutings } from '../rounds.ts';
import type { F1Store } from '../store/store.ts';
import { breakdownFeed, withBreakdown } from './breakdowns.ts';
import type { Gameday } from './fantasy.ts';
import { raceOfGameday } from './market.ts';

export interface BreakdownSync {
  /** Undefined for a file that is not there. */
  readonly get: (path: string) => Promise<Reply | undefined>;
  readonly schedule: readonly Gameday[];
  /** Whether to ask again for those that were missing or partial. */
  readonly retry: boolean;
}

/** By asset id: the scores that its breakdown was last read for, and whether it accounted for them all. */
type Readings = Record<number, { readonly scores: string; readonly isWhole: boolean } | undefined>;

/** Reads the breakdown of each asset whose official scores have changed, so with nothing new it makes no request. */
export async function syncBreakdowns(store: F1Store, settings: Settings, sync: BreakdownSync): Promise<number> {
  const archive = await store.read();
  const season = archive.markets.at(-1)?.season;
  const outings = officialOutings(archive).filter((outing) => outing.season === season);
  const readings = (await store.note<Readings>('breakdowns')) ?? {};
  const due = [...groupBy(outings, ({ asset }) => asset.id)].filter(
    ([id, own]) => readings[id]?.scores !== fingerprint(own) || (sync.retry && !readings[id]?.isWhole),
  );
  const components = indexBy(archive.components, roundIndex);
  let failure: Error | undefined;
  let short = 0;
  for (const [done, [id, own]] of due.entries()) {
    settings.onProgress({ task: 'Syncing F1 Fantasy breakdowns', done, total: due.length });
    try {
      const reply = await sync.get(`popup/playerstats_${id}.json`);
      const isWhole = reply !== undefined && layOver(components, reply, own, archive, sync.schedule) >= own.length;
      readings[id] = { scores: fingerprint(own), isWhole };
      if (!isWhole) short++;
    } catch (error) {
      if (!isFeedFailure(error)) throw error;
      failure = error;
      readings[id] = undefined;
      // One garbled file says nothing of the rest, but a failing server is not asked thirty more times.
      if (error instanceof HttpError) break;
    }
  }
  if (due.length === 0) return 0;
  const changed = await store.write({ components: [...components.values()] });
  await store.setNote('breakdowns', readings);
  if (failure) {
    settings.onWarning(
      `Not all of F1 Fantasy's breakdowns could be fetched (${failure.message}), so some overtakes and pit stops are inferred until the next sync.`,
    );
  }
  if (short > 0) {
    settings.onWarning(
      `F1 Fantasy's breakdowns are missing or partial for ${short} of ${due.length} assets, so their overtakes and pit stops are inferred. They are tried again after the next result, or in a week.`,
    );
  }
  return changed;
}

/** Counts the outings that the reply accounts for. */
function layOver(
  components: Map<number, Archive['components'][number]>,
  reply: Reply,
  own: readonly OfficialOuting[],
  { races }: Archive,
  schedule: readonly Gameday[],
): number {
  let accounted = 0;
  for (const { gameday, lines } of parseReply(reply, breakdownFeed)) {
    const race = raceOfGameday(own[0].season, gameday, schedule, races);
    const outing = race && own.find(isRound(race));
    const parts = outing && withBreakdown(components.get(roundIndex(outing)) ?? {}, outing, lines);
    if (!race || !parts) continue;
    const { season, round } = race;
    components.set(roundIndex(race), { season, round, knownAt: endOf(race, 'race'), ...parts });
    accounted++;
  }
  return accounted;
}

function fingerprint(outings: readonly OfficialOuting[]): string {
  return outings.map((outing) => `${roundIndex(outing)}:${outing.score.points}`).join();
}
