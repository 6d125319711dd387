import { HttpClient, type Reply } from '../io/http.ts';
import type { Settings } from '../io/settings.ts';
import { SECOND } from '../time.ts';

/** Not retried: the doctor reports what it meets. */
export const PROBE = { retries: 0, timeoutMs: 15 * SECOND } as const;

export function probe(url: string, { signal }: Settings): Promise<Reply> {
  return new HttpClient({ ...PROBE, requestsPerSecond: 1 }).get(url, { signal });
}
