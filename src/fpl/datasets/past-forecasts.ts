import { setImmediate } from 'node:timers/promises';
import { parseStored } from '../../io/database.ts';
import { sha256 } from '../../io/objects/types.ts';
import type { Settings } from '../../io/settings.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Instant } from '../../time.ts';
import { VERSION } from '../../version.ts';
import { opensAt, resultKnownAt, type SeasonArchive, snapshotAt } from '../data/archive.ts';
import type { KeptForecasts } from '../data/store/forecasts.ts';
import { forecastWeeks, type WeekForecast } from './week-forecast.ts';

export interface PastOptions extends Pick<Settings, 'onProgress' | 'signal'> {
  readonly model: string;
  readonly asOf: Instant;
  /** Without it every deadline is worked out afresh. */
  readonly kept?: KeptForecasts;
}

export interface PastForecasts {
  readonly weeks: readonly WeekForecast[];
  /** How many of them were not in the store. */
  readonly computed: number;
}

/** Enough football to bring every part of a model into play, and little enough to take a few milliseconds. */
const SAMPLE_MATCHES = 30;

/** What the model would have said at each past deadline of the last of `seasons`, one gameweek ahead. */
export async function pastForecasts(seasons: readonly SeasonArchive[], options: PastOptions): Promise<PastForecasts> {
  const { model, asOf, kept, onProgress, signal } = options;
  const target = seasons[seasons.length - 1];
  const { season } = target;
  const opening = opensAt(target);
  const passed = target.gameweeks.filter(({ deadline }) => opening <= deadline && deadline < asOf);
  if (passed.length === 0) return { weeks: [], computed: 0 };

  const modelKey = modelFingerprint(seasons, model, passed[0].deadline);
  const weeks: WeekForecast[] = [];
  let computed = 0;
  for (const { id: gameweek, deadline } of passed) {
    const label = { season, gameweek, model, key: sha256(JSON.stringify([modelKey, knownBy(seasons, deadline)])) };
    let body = await kept?.load(label);
    if (body === undefined) {
      onProgress({ task: `Forecasting the past deadlines of ${season}`, done: weeks.length, total: passed.length });
      // The store never waits, so without this no signal would be heard until the loop ends.
      await setImmediate();
      signal?.throwIfAborted();
      body = JSON.stringify(forecastWeeks(snapshotAt({ seasons }, deadline), model, 1)[0]);
      await kept?.save(label, body);
      computed++;
    }
    weeks.push(parseStored(body));
  }
  return { weeks, computed };
}

/** The release, and the model's answer on a small fixed sample: that changes with a refit, which no number records. */
function modelFingerprint(seasons: readonly SeasonArchive[], model: string, firstDeadline: Instant): string {
  const before = seasons.slice(-2, -1).map((season) => ({ ...season, matches: season.matches.slice(-SAMPLE_MATCHES) }));
  const sample = snapshotAt({ seasons: [...before, ...seasons.slice(-1)] }, firstDeadline);
  return sha256(JSON.stringify([VERSION, forecastWeeks(sample, model, 1)]));
}

/** How much the store holds from before a deadline. It grows when a gap is filled, and never with later data. */
function knownBy(seasons: readonly SeasonArchive[], deadline: Instant): number[][] {
  const sizes = seasons.map(({ matches, news, calendar }) => [
    sumBy(matches, ({ result, rows }) => (resultKnownAt(result) <= deadline ? 1 + rows.length : 0)),
    ...[news, calendar].map((log) => sumBy<{ at: Instant }>(log, ({ at }) => Number(at <= deadline))),
  ]);
  return [[deadline], ...sizes];
}
