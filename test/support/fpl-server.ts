import { readFile } from 'node:fs/promises';
import { type Loopback, startLoopback } from './loopback.ts';
import { recorded } from './recorded.ts';

/** The moment of each recording of the API, for `--now`. */
export const RECORDED_AT = {
  '2024-25-gw16-postponed': '2024-12-14T12:00:00Z',
  '2024-25-gw31-final': '2025-04-10T12:00:00Z',
  '2025-26-preseason': '2025-08-07T12:00:00Z',
  '2025-26-gw14-final': '2025-12-05T12:00:00Z',
  '2025-26-gw19-in-play': '2025-12-30T22:20:00Z',
  '2026-27-preseason': '2026-08-21T16:48:00Z',
  '2026-27-gw1-locked': '2026-08-21T18:57:00Z',
  '2026-27-gw1-in-play': '2026-08-22T21:00:00Z',
} as const;

export type Recording = keyof typeof RECORDED_AT;

export interface FplServer extends Pick<Loopback, 'requests' | 'close'> {
  /** Set it to move on to a later recording. */
  recording: Recording;
  /** Changes a reply, given its path and its recorded body. Undefined leaves it alone. */
  tamper: (path: string, body: Buffer | undefined) => { status?: number; body?: string } | undefined;
  readonly urls: { fpl: string; fplHistory: string };
  readonly env: Record<string, string>;
}

/** Replays a recording as the API under `/api/`, and the recorded history as the vaastav host under `/data/`. */
export async function startFplServer(recording: Recording): Promise<FplServer> {
  const { url, requests, close } = await startLoopback(async ({ pathname }, response) => {
    const file = pathname.startsWith('/api/')
      ? recorded('fpl/api', server.recording, `${pathname.slice('/api/'.length, -1)}.json`)
      : recorded('fpl/history', pathname.slice('/data/'.length));
    const body = await readFile(file).catch(() => undefined);
    const changed = server.tamper(pathname, body);
    if (changed) response.writeHead(changed.status ?? 200).end(changed.body);
    else response.writeHead(body ? 200 : 404).end(body);
  });
  const urls = { fpl: `${url}api/`, fplHistory: `${url}data/` };
  const env = { PITCHWALL_FPL_URL: urls.fpl, PITCHWALL_FPL_HISTORY_URL: urls.fplHistory };
  const server: FplServer = { recording, tamper: () => undefined, urls, env, requests, close };
  return server;
}
