import { readFile } from 'node:fs/promises';
import { f1Handler } from './f1-server.ts';
import type { Handler } from './loopback.ts';
import { recorded } from './recorded.ts';

// Both games' recordings, cut down so that a whole sync is quick.

const PLAYERS = 40;
const LAST_SEASON_FILES = /fixtures|players_raw|teams|gw[12]\./;

/** The API of gameweek 14 of 2025-26 under `api/` with 40 players, and two gameweeks of history under `data/`. */
export const smallFpl: Handler = async ({ pathname }, response) => {
  const [, top, ...path] = pathname.split('/');
  if (top === 'data' && !LAST_SEASON_FILES.test(pathname)) return void response.writeHead(404).end();
  const file =
    top === 'api'
      ? recorded('fpl/api/2025-26-gw14-final', `${path.slice(0, -1).join('/')}.json`)
      : recorded('fpl/history', ...path);
  const text = await readFile(file, 'utf8').catch(() => undefined);
  if (text === undefined || top === 'data') return void response.writeHead(text ? 200 : 404).end(text);
  const reply = JSON.parse(text);
  if (reply.elements) reply.elements = reply.elements.filter(({ id }) => id <= PLAYERS);
  response.end(JSON.stringify(reply));
};

/** The 2026 season, and one round of each earlier one. */
export const smallF1: Handler = f1Handler({ edit: (races, { season }) => (season < 2026 ? races.slice(0, 1) : races) });
