import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Handler } from './loopback.ts';
import { recorded } from './recorded.ts';

/** The table of each endpoint, then the lists that lead down to the rows that are paged. */
const LAYOUTS = {
  seasons: ['SeasonTable', 'Seasons'],
  circuits: ['CircuitTable', 'Circuits'],
  status: ['StatusTable', 'Status'],
  drivers: ['DriverTable', 'Drivers'],
  constructors: ['ConstructorTable', 'Constructors'],
  races: ['RaceTable', 'Races'],
  results: ['RaceTable', 'Races', 'Results'],
  sprint: ['RaceTable', 'Races', 'SprintResults'],
  qualifying: ['RaceTable', 'Races', 'QualifyingResults'],
  pitstops: ['RaceTable', 'Races', 'PitStops'],
  laps: ['RaceTable', 'Races', 'Laps', 'Timings'],
  driverstandings: ['StandingsTable', 'StandingsLists', 'DriverStandings'],
  constructorstandings: ['StandingsTable', 'StandingsLists', 'ConstructorStandings'],
};

export interface ErgastServerOptions {
  /** Holds `SEASON/ENDPOINT.json`. Default: the recorded seasons. */
  readonly folder?: string;
  /** What `current` means. */
  readonly currentSeason?: number;
  readonly pageRows?: number;
  /** Changes or replaces a season's items (races, drivers…), in the service's shape, before they are served. */
  readonly edit?: (items, request: { endpoint: string; season: number }) => unknown[];
}

/** Replays seasons as Jolpica would, at `[…/]SEASON[/ROUND][/ENDPOINT]`. Other filters get a 400. */
export function ergastHandler(options: ErgastServerOptions = {}): Handler {
  const { folder = recorded('f1', 'ergast'), currentSeason = 2026, pageRows = 100, edit = (items) => items } = options;
  return (url, response) => {
    const [, year, round, endpoint = 'races'] =
      /\/(\d{4}|current)(?:\/(\d+|last))?(?:\/([a-z]+))?(?:\.json|\/)$/.exec(url.pathname.toLowerCase()) ?? [];
    response.setHeader('content-type', 'application/json');
    if (!year || !LAYOUTS[endpoint]) {
      response.writeHead(400).end(JSON.stringify({ detail: 'Not a recorded query.' }));
      return;
    }
    const season = year === 'current' ? currentSeason : Number(year);
    const [table, list, ...inner] = LAYOUTS[endpoint];
    const file = join(folder, String(season), `${endpoint}.json`);
    const stored = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).MRData[table][list] : [];
    const items = ofRound(edit(stored, { endpoint, season }), round ?? (table === 'StandingsTable' ? 'last' : ''));

    const limit = Math.min(pageRows, Number(url.searchParams.get('limit') ?? 30));
    const offset = Number(url.searchParams.get('offset') ?? 0);
    let total = 0;
    const page = keepRows(items, inner, () => ++total > offset && total <= offset + limit);
    const counts = { limit: String(limit), offset: String(offset), total: String(total) };
    response.end(JSON.stringify({ MRData: { series: 'f1', ...counts, [table]: { [list]: page } } }));
  };
}

function ofRound(items, round: string) {
  const wanted = round === 'last' ? items.at(-1)?.round : round;
  return items.filter((item) => !wanted || item.round === undefined || item.round === wanted);
}

function keepRows(items, [list, ...deeper]: string[], keep: () => boolean) {
  if (!list) return items.filter(keep);
  return items
    .map((item) => ({ ...item, [list]: keepRows(item[list], deeper, keep) }))
    .filter((item) => item[list].length > 0);
}
