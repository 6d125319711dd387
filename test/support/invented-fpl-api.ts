import { range } from '../../src/collections.ts';
import { DAY, HOUR, MINUTE } from '../../src/time.ts';
import { deadlineOf } from './invented-fpl.ts';
import type { Handler } from './loopback.ts';

// A season of four clubs in the shapes of the API and the history host, as they stand at any moment.
// Club n has players 100n + 1 to 100n + 15, of whom the first eleven play every minute and the eleventh scores.

const CLUBS = ['Ashby', 'Brindle', 'Corley', 'Dunmow'];
const ELEMENT_TYPES = [1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 1, 2, 3, 4];
const GAMEWEEKS = range(1, 20);
const PAIRS = [
  [1, 2, 3, 4],
  [3, 1, 4, 2],
  [1, 4, 2, 3],
];
const PLAYERS = CLUBS.flatMap((_, club) =>
  ELEMENT_TYPES.map((type, index) => ({ id: 100 * club + 101 + index, club: club + 1, type, shirt: index + 1 })),
);
/** The home side's forwards and last midfielder have the best BPS, the scorer first. */
const BONUS_BY_SHIRT: Record<number, number> = { 11: 3, 10: 2, 9: 1 };
export const TEAM_ID = 1001;

/** Gameweek n has fixture 2n - 1 on Saturday and 2n on Sunday. Each ends 1-0. */
export const kickoffOf = (fixture: number) =>
  deadlineOf(Math.ceil(fixture / 2)) + 4 * HOUR + (fixture % 2 === 0 ? DAY : 0);
export const fullTimeOf = (fixture: number) => kickoffOf(fixture) + 112 * MINUTE;
export const checkOf = (gameweek: number) => deadlineOf(gameweek) + 2 * DAY;

const FIXTURES = range(1, 2 * GAMEWEEKS.length).map((id) => {
  const event = Math.ceil(id / 2);
  const [home, away] = PAIRS[(event - 1) % PAIRS.length].slice(id % 2 === 0 ? 2 : 0);
  return { id, event, home, away };
});

type Player = (typeof PLAYERS)[number];
type Fixture = (typeof FIXTURES)[number];

export interface InventedMoment {
  readonly at: number;
  /** As in 2025-26, where bonus comes when the day is processed. Otherwise it is in the points during play. */
  readonly lateBonus?: boolean;
}

const iso = (moment: number) => new Date(moment).toISOString();
const fixturesOf = (club: number) => FIXTURES.filter(({ home, away }) => club === home || club === away);

function isProcessed({ id, event }: Fixture, { at, lateBonus }: InventedMoment) {
  return at >= (lateBonus ? fullTimeOf(id) + 4 * HOUR : checkOf(event));
}

function figuresOf({ club, shirt }: Player, fixture: Fixture, moment: InventedMoment) {
  const elapsed = Math.floor((moment.at - kickoffOf(fixture.id)) / MINUTE);
  const minutes = shirt > 11 ? 0 : Math.max(0, Math.min(90, elapsed));
  const [played, processed] = [Number(minutes > 0), isProcessed(fixture, moment)];
  const earned = club === fixture.home ? played * (BONUS_BY_SHIRT[shirt] ?? 0) : 0;
  const bonus = processed || !moment.lateBonus ? earned : 0;
  const goals = Number(earned === 3);
  const index = (played && processed ? shirt : 0).toFixed(1);
  return {
    ...{ minutes, starts: played, goals_scored: goals, bonus, bps: played * (10 + 10 * earned) },
    total_points: played + Number(minutes >= 60) + 4 * goals + bonus,
    ...{ assists: 0, clean_sheets: 0, goals_conceded: 0, own_goals: 0, penalties_saved: 0, penalties_missed: 0 },
    ...{ yellow_cards: 0, red_cards: 0, saves: 0, expected_goals: ((played * shirt) / 50).toFixed(2) },
    ...{ influence: index, creativity: index, threat: index, ict_index: index },
  };
}

function bootstrap({ at }: InventedMoment) {
  return {
    events: GAMEWEEKS.map((id) => ({
      ...{ id, name: `Gameweek ${id}`, deadline_time: iso(deadlineOf(id)), data_checked: at >= checkOf(id) },
      is_current: deadlineOf(id) <= at && at < deadlineOf(id + 1),
    })),
    teams: CLUBS.map((name, index) => ({
      ...{ id: index + 1, code: 101 + index, name },
      short_name: name.slice(0, 3).toUpperCase(),
    })),
    elements: PLAYERS.map(({ id, club, type, shirt }) => ({
      ...{ id, code: 9000 + id, element_type: type, team: club, team_code: 100 + club },
      ...{ web_name: `Player${id}`, first_name: 'Invented', second_name: `Player${id}` },
      ...{ now_cost: 47 + shirt, cost_change_start: 2, cost_change_event: 0, status: 'a', news: '', ep_next: '2.0' },
    })),
  };
}

function fixtures(moment: InventedMoment) {
  return FIXTURES.map((fixture) => {
    const { id, event, home, away } = fixture;
    const started = moment.at > kickoffOf(id);
    return {
      ...{ id, code: 7000 + id, event, kickoff_time: iso(kickoffOf(id)), team_h: home, team_a: away, started },
      ...{ finished_provisional: moment.at >= fullTimeOf(id), finished: isProcessed(fixture, moment) },
      ...{ team_h_score: started ? 1 : null, team_a_score: started ? 0 : null },
      ...{ team_h_difficulty: 2, team_a_difficulty: 4, stats: [] },
    };
  });
}

function live(gameweek: number, moment: InventedMoment) {
  const elements = PLAYERS.map((player) => {
    const fixture = fixturesOf(player.club)[gameweek - 1];
    const stats = figuresOf(player, fixture, moment);
    const explained = [{ identifier: 'minutes', value: stats.minutes, points: stats.total_points }];
    return { id: player.id, stats, explain: [{ fixture: fixture.id, stats: explained }] };
  });
  return { elements };
}

function historyOf(player: Player, moment: InventedMoment) {
  return fixturesOf(player.club)
    .filter(({ id }) => moment.at >= fullTimeOf(id))
    .map((fixture) => ({
      ...{ element: player.id, fixture: fixture.id, round: fixture.event, kickoff_time: iso(kickoffOf(fixture.id)) },
      ...{ was_home: player.club === fixture.home, value: 45 + player.shirt, selected: 500 },
      ...{ team_h_score: 1, team_a_score: 0, ...figuresOf(player, fixture, moment) },
    }));
}

function manager(path: string, { at }: InventedMoment) {
  const current = GAMEWEEKS.filter((event) => deadlineOf(event) < at).map((event) => ({
    ...{ event, points: 30, total_points: 30 * event },
    ...{ bank: 0, event_transfers: 0, event_transfers_cost: 0 },
  }));
  const picks = range(1, 15).map((position) => ({
    ...{ element: 100 * (1 + (position % 4)) + position, position },
    ...{ is_captain: position === 11, is_vice_captain: position === 10 },
  }));
  if (path.endsWith('picks')) return { automatic_subs: [], picks };
  return { '': { name: 'Invented XI' }, history: { current, chips: [] }, transfers: [] }[path];
}

/** The API's reply at a path such as `event/3/live`; undefined for a 404. */
function inventedReply(path: string, moment: InventedMoment) {
  const [kind, id, ...rest] = path.split('/');
  const player = PLAYERS.find((each) => each.id === Number(id));
  if (kind === 'bootstrap-static') return bootstrap(moment);
  if (kind === 'fixtures') return fixtures(moment);
  if (kind === 'event') return live(Number(id), moment);
  if (kind === 'element-summary') return player && { history: historyOf(player, moment) };
  return kind === 'entry' && Number(id) === TEAM_ID ? manager(rest.join('/'), moment) : undefined;
}

/** The rows of a history file such as `gws/gw3.csv`, as of a moment. */
export function inventedRows(name: string, moment: InventedMoment = { at: Infinity }) {
  const gameweek = Number(/^gws\/gw(\d+)\.csv$/.exec(name)?.[1]);
  if (gameweek) return PLAYERS.flatMap((player) => historyOf(player, moment)).filter(({ round }) => round === gameweek);
  const { elements, teams } = bootstrap(moment);
  return { 'fixtures.csv': fixtures(moment), 'players_raw.csv': elements, 'teams.csv': teams }[name];
}

export function toCsv(rows: readonly object[]): string {
  return `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n')}\n`;
}

export interface InventedFeed extends InventedMoment {
  /** Changes a reply, or a history file's rows, in place. */
  readonly edit?: (path: string, reply: unknown) => void;
}

/** Serves 2025-26 under `api/`, and the same season a year earlier under `data/2024-25/`. */
export function inventedFplHandler({ edit, ...moment }: InventedFeed): Handler {
  return ({ pathname }, response) => {
    const isApi = pathname.startsWith('/api/');
    const path = isApi ? pathname.slice('/api/'.length, -1) : pathname.replace('/data/2024-25/', '');
    const reply = isApi ? inventedReply(path, moment) : inventedRows(path);
    if (!reply) return void response.writeHead(404).end();
    edit?.(path, reply);
    response.end(isApi ? JSON.stringify(reply) : toCsv(reply as object[]).replaceAll('2025-', '2024-'));
  };
}
