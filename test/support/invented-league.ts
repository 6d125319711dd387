import { range } from '../../src/collections.ts';
import { DAY, HOUR } from '../../src/time.ts';
import { afterFile } from './clean-up.ts';
import { startLoopback } from './loopback.ts';

// League 5 on the Saturday night of gameweek 2. The odd players are at clubs 1 and 2, whose match is over, and
// player n scored n. The even players are at clubs 3 and 4, who meet on Sunday.

export const SATURDAY_NIGHT = Date.parse('2026-08-29T21:00:00Z');
const deadlineOf = (gameweek: number) => Date.parse('2026-08-22T10:00:00Z') + (gameweek - 1) * 7 * DAY;
const iso = (instant: number) => new Date(instant).toISOString();

const POSITIONS = [1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4];
const PLAYERS = range(1, 15);
const clubOf = (id: number) => [1, 3, 2, 4][(id - 1) % 4];
/** He has no minutes in gameweek 2. */
const ABSENT = 9;
const ORDER = [1, 3, 4, 5, 8, 9, 10, 11, 13, 14, 15, 2, 7, 6, 12];

/** All have the same fifteen, and 50 points from gameweek 1. */
const MANAGERS = {
  11: { name: 'Plain', captain: 15, vice: 13 },
  12: { name: 'Vice', captain: ABSENT, vice: 13, chip: '3xc' },
  13: { name: 'Waiting', captain: 14, vice: 15, hit: 8 },
  14: {
    name: 'Boost',
    captain: 1,
    vice: 3,
    chip: 'bboost',
    order: [1, 3, 4, 5, 8, 6, 10, 12, 13, 14, 15, 2, 7, 9, 11],
  },
};

function fixturesOf(gameweek: number, sundayIsOver: boolean) {
  return [1, 3].map((home) => {
    const isOver = gameweek === 1 || (gameweek === 2 && (home === 1 || sundayIsOver));
    const id = 10 * gameweek + home;
    return {
      ...{ id, code: id, event: gameweek, team_h: home, team_a: home + 1 },
      kickoff_time: iso(deadlineOf(gameweek) + 4 * HOUR + (home === 1 ? 0 : DAY)),
      ...{ team_h_score: isOver ? 1 : null, team_a_score: isOver ? 1 : null },
      ...{ started: isOver, finished: gameweek === 1, finished_provisional: isOver, stats: [] },
    };
  });
}

function liveOf(gameweek: number, sundayIsOver: boolean) {
  const elements = PLAYERS.map((id) => {
    const onSaturday = clubOf(id) < 3;
    const played = gameweek === 1 || (id !== ABSENT && (onSaturday || sundayIsOver));
    const [minutes, points] = played ? [90, id] : [0, 0];
    const stats = [{ identifier: 'minutes', points, value: minutes }];
    const explain = [{ fixture: 10 * gameweek + (onSaturday ? 1 : 3), stats }];
    return { id, stats: { minutes, total_points: points }, explain };
  });
  return { elements };
}

/** His record of gameweek 2 is from early in the first match. */
function managerReplies([id, { captain, vice, chip, hit = 0, order = ORDER }]) {
  const week = { bank: 0, event_transfers: 0, event_transfers_cost: 0 };
  const current = [
    { ...week, event: 1, points: 50, total_points: 50 },
    { ...week, event: 2, points: 3, total_points: 53 - hit, event_transfers_cost: hit },
  ];
  const picks = order.map((element, index) => {
    return { element, position: index + 1, is_captain: element === captain, is_vice_captain: element === vice };
  });
  return [
    [`entry/${id}/history`, { current, chips: chip ? [{ name: chip, event: 2 }] : [] }],
    [`entry/${id}/event/2/picks`, { active_chip: chip, entry_history: current[1], automatic_subs: [], picks }],
  ];
}

/** The API's replies by path. */
export function leagueReplies({ sundayIsOver = false } = {}) {
  const results = Object.entries(MANAGERS).map(([id, { name }]) => ({
    entry: Number(id),
    entry_name: name,
    total: 60,
  }));
  return {
    'bootstrap-static': {
      events: range(1, 38).map((id) => {
        return { id, deadline_time: iso(deadlineOf(id)), is_current: id === 2, finished: id < 2, data_checked: id < 2 };
      }),
      teams: range(1, 4).map((id) => ({ id, code: 100 + id, name: `Club ${id}`, short_name: `C${id}` })),
      elements: PLAYERS.map((id) => ({
        ...{ id, code: 1000 + id, element_type: POSITIONS[id - 1], team: clubOf(id), now_cost: 60, status: 'a' },
        ...{ web_name: `Player ${id}`, first_name: 'Invented', second_name: `Player ${id}`, cost_change_start: 0 },
      })),
    },
    fixtures: range(1, 4).flatMap((gameweek) => fixturesOf(gameweek, sundayIsOver)),
    'event/1/live': liveOf(1, sundayIsOver),
    'event/2/live': liveOf(2, sundayIsOver),
    'leagues-classic/5/standings': {
      league: { name: 'The Office', start_event: 1 },
      standings: { has_next: false, results },
      new_entries: { has_next: false, results: [] },
    },
    ...Object.fromEntries(Object.entries(MANAGERS).flatMap(managerReplies)),
  };
}

/** Serves `replies`, which a test may change. A number is an HTTP status, and a path with its query comes first. */
export async function startLeagueFeed() {
  const { url, requests, close } = await startLoopback(({ pathname, search }, response) => {
    const path = pathname.slice('/api/'.length, -1);
    const reply = feed.replies[path + search] ?? feed.replies[path] ?? 404;
    if (typeof reply === 'number') response.writeHead(reply, { 'retry-after': '60' }).end();
    else response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  });
  afterFile(close);
  const urls = { fpl: `${url}api/`, fplHistory: `${url}data/` };
  const env = { PITCHWALL_FPL_URL: urls.fpl, PITCHWALL_FPL_HISTORY_URL: urls.fplHistory };
  const feed = { replies: leagueReplies(), requests, urls, env };
  return feed;
}
