import { setTimeout as sleep } from 'node:timers/promises';
import { PitchwallError } from '../../errors.ts';
import { HOUR, type Instant } from '../../time.ts';
import type { MatchDay } from '../data/match-day.ts';
import type { FplSource } from '../data/source.ts';
import { changesBetween } from './changes.ts';
import { type Field, readField } from './field.ts';
import { REFRESH_EVERY } from './matches.ts';
import { type Reporter, reporterFor } from './report.ts';
import type { LiveOptions, LiveReport } from './types.ts';

const MOST_CHANGES = 20;
/** Whoever asks between matches gets scores no older than this, since bonus is revised after the whistle. */
const KEPT_AT_MOST = HOUR;

/** The gameweek whose deadline passed last: the points so far, and where they will end. */
export function liveGameweek(source: FplSource, options: LiveOptions): Promise<LiveReport> {
  return new LiveTracker(options).refresh(matchDayOf(source));
}

/** A report now, and one each minute while a match is on. It ends after the gameweek's last match, or at `signal`. */
export async function* followGameweek(
  source: FplSource,
  options: LiveOptions & { readonly signal?: AbortSignal },
): AsyncGenerator<LiveReport> {
  const { signal } = options;
  const [tracker, matchDay] = [new LiveTracker(options), matchDayOf(source)];
  while (!signal?.aborted) {
    const report = await tracker.refresh(matchDay);
    const dueAt = Date.now() + waitAfter(report);
    yield report;
    if (report.refreshAt === null || report.refreshAt === report.next?.deadline) return;
    // A timer can fire a moment early.
    while (Date.now() < dueAt && !signal?.aborted) await sleep(dueAt - Date.now(), null, { signal }).catch(() => {});
  }
}

/** A source without a match day of its own shows the matches that are over. */
export function matchDayOf(source: FplSource): MatchDay {
  return source.matchDay?.() ?? source;
}

function waitAfter({ refreshAt, asOf }: LiveReport): number {
  return Math.max(REFRESH_EVERY, (refreshAt ?? Infinity) - asOf);
}

/** Follows one team and its leagues. However often it is asked, it fetches only when there may be news. */
export class LiveTracker {
  readonly #options: LiveOptions;
  #week: { readonly field: Field; readonly reporter: Reporter } | undefined;
  /** `madeAt` is by the machine's clock, which goes on when `now` is fixed. */
  #last: { readonly report: LiveReport; readonly madeAt: Instant } | undefined;

  constructor(options: LiveOptions) {
    this.#options = options;
  }

  async refresh(source: MatchDay): Promise<LiveReport> {
    const last = this.#last?.report;
    const elapsed = Date.now() - (this.#last?.madeAt ?? 0);
    const aged = last && { ...last, asOf: last.asOf + elapsed };
    if (aged && elapsed < Math.min(waitAfter(last), KEPT_AT_MOST)) return aged;

    const report = await this.#update(source, aged).catch((error) => {
      if (!aged || !(error instanceof PitchwallError)) throw error;
      return { ...aged, failure: error.message, refreshAt: aged.asOf + REFRESH_EVERY };
    });
    this.#last = { report, madeAt: Date.now() };
    return report;
  }

  /** @param last The last report, with its `asOf` brought up to date. */
  async #update(source: MatchDay, last?: LiveReport): Promise<LiveReport> {
    const isNewWeek = last?.next && last.asOf >= last.next.deadline;
    const kept = isNewWeek || this.#week?.field.isBehind ? undefined : this.#week;
    this.#week = kept ?? (await this.#readWeek(source));
    const { field, reporter } = this.#week;
    const reading = reporter.isSettled ? undefined : await source.scores?.(field.gameweek);
    const fresh = reporter.report(reading ?? { asOf: kept && last ? last.asOf : field.snapshot.asOf });
    return last?.gameweek === fresh.gameweek ? withChanges(last, fresh) : fresh;
  }

  async #readWeek(source: MatchDay): Promise<{ field: Field; reporter: Reporter }> {
    const field = await readField(source, this.#options);
    return { field, reporter: reporterFor(field, this.#options.seed) };
  }
}

function withChanges(last: LiveReport, report: LiveReport): LiveReport {
  const news = changesBetween(last, report).map((text) => ({ at: report.asOf, text }));
  return { ...report, changes: [...news, ...last.changes].slice(0, Math.max(news.length, MOST_CHANGES)) };
}
