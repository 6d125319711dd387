// Real managers' teams at real deadlines, each with the forecast of that day.

import { existsSync, readFileSync } from 'node:fs';
import { range } from '../src/collections.ts';
import type { Entry } from '../src/fpl/data/entry.ts';
import { entryBefore, historyFromPicks, picksReply, toEntry } from '../src/fpl/data/feeds/manager.ts';
import type { Snapshot } from '../src/fpl/data/snapshot.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import type { Forecast } from '../src/fpl/forecast/types.ts';
import { teamFromEntry } from '../src/fpl/team/from-entry.ts';
import type { Team } from '../src/fpl/team/types.ts';
import { recordedArchive, recordedEntry, snapshotAtDeadline } from '../test/support/fpl-recorded.ts';
import { recorded } from '../test/support/recorded.ts';

/** Season, gameweek and team. With `bare` its chips are taken away. In gameweek 1 it has no squad yet. */
export const REAL_TEAMS = {
  /** The planner's settings were chosen on these. */
  tuning: [
    ...[1001, 1002, 2003, 2011, 2020].map((id) => `2025-26 15 ${id}`),
    ...['2025-26 6 2005', '2025-26 6 2014 bare', '2025-26 15 2016 bare', '2024-25 1 1001', '2024-25 32 1001'],
    ...['2023-24 9 1001 bare', '2023-24 25 1001', '2023-24 33 1002'],
    ...['2025-26 1 1001', '2025-26 4 2008', '2025-26 4 2022 bare', '2025-26 10 2001', '2025-26 10 2017'],
    ...['2025-26 10 2026 bare', '2025-26 16 2007 bare', '2025-26 18 2025', '2024-25 12 1001', '2024-25 24 1001'],
    ...['2024-25 24 1002 bare', '2024-25 28 1002', '2024-25 32 1002', '2023-24 5 1002', '2023-24 28 1002'],
    ...['2023-24 28 1001 bare', '2023-24 35 1001', '2022-23 22 1002 bare', '2022-23 26 1002', '2022-23 33 1002'],
    ...['2025-26 1 1002', '2025-26 3 2004', '2025-26 5 2009 bare', '2025-26 8 2006', '2025-26 8 2012'],
    ...['2025-26 8 2019 bare', '2025-26 12 2010', '2025-26 12 2023 bare', '2025-26 17 2013', '2025-26 19 2028'],
    ...['2024-25 7 1002', '2024-25 20 1001 bare', '2024-25 23 1002', '2024-25 27 1001', '2024-25 29 1001 bare'],
    ...['2024-25 31 1002', '2024-25 33 1001', '2023-24 15 1001', '2023-24 24 1002 bare', '2023-24 27 1001'],
    ...['2023-24 32 1001', '2023-24 34 1002 bare', '2022-23 24 1002', '2022-23 31 1002'],
  ],
  report: [
    ...['2025-26 3 2015', '2025-26 5 2018', '2025-26 6 2021 bare', '2025-26 8 2024', '2025-26 10 2027'],
    ...['2025-26 12 2029', '2025-26 17 2002 bare', '2025-26 18 2005', '2025-26 19 2016', '2024-25 4 1001'],
    ...['2024-25 10 1002 bare', '2024-25 15 1002', '2024-25 18 1001', '2024-25 35 1002', '2024-25 36 1001 bare'],
    ...['2023-24 1 1001', '2023-24 7 1002', '2023-24 12 1001 bare', '2023-24 17 1002', '2023-24 20 1001'],
    ...['2023-24 36 1002', '2022-23 19 1002', '2022-23 20 1002 bare', '2022-23 35 1002'],
  ],
} as const;

interface Scene {
  readonly snapshot: Snapshot;
  readonly forecast: Forecast;
  readonly team: Team;
}

const forecasts = new Map<string, Forecast>();

export async function sceneOf(name: string): Promise<Scene> {
  const [season, week, id, bare] = name.split(' ');
  const [gameweek, year] = [Number(week), Number.parseInt(season, 10)];
  const archive = await recordedArchive(`${year - 1}-${year % 100}`, season);
  const snapshot = snapshotAtDeadline(archive, season, gameweek);
  const expected = forecasts.get(`${season} ${week}`) ?? forecast(snapshot, { simulations: 1 });
  forecasts.set(`${season} ${week}`, expected);
  const team = teamFromEntry(entryBefore(entryOf(season, Number(id)), gameweek), snapshot, gameweek);
  return { snapshot, forecast: expected, team: bare ? { ...team, chips: [] } : team };
}

/** A league's members were recorded with their picks alone. */
function entryOf(season: string, id: number): Entry {
  const pathOf = (file: string): string => recorded(`fpl/api/${season}-entries/entry/${id}/${file}.json`);
  if (existsSync(pathOf('history'))) return recordedEntry(`${season}-entries`, id);
  const read = (week: number): unknown => JSON.parse(readFileSync(pathOf(`event/${week}/picks`), 'utf8'));
  const weeks = range(1, 38).filter((week) => existsSync(pathOf(`event/${week}/picks`)));
  const picks = new Map(weeks.map((week) => [week, picksReply.parse(read(week))]));
  return toEntry(id, season, { history: historyFromPicks([...picks.values()]), transfers: [], picks });
}
