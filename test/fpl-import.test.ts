import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type SeasonArchive, snapshotAt } from '../src/fpl/data/archive.ts';
import { mergeLogs, stateAt, toLog } from '../src/fpl/data/change-log.ts';
import { readArchive } from '../src/fpl/data/feeds/folder.ts';
import { importFpl } from '../src/fpl/data/feeds/import.ts';
import { openFpl } from '../src/fpl/data/feeds/open.ts';
import { pitchwall } from './support/command.ts';
import { recordedArchive, recordedEntry, snapshotAtDeadline } from './support/fpl-recorded.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

const HEADER =
  'element,fixture,round,kickoff_time,team_h_score,team_a_score,was_home,value,total_points,minutes,goals_scored,assists,clean_sheets,goals_conceded,own_goals,penalties_saved,penalties_missed,yellow_cards,red_cards,saves,bonus,bps,influence,creativity,threat,xP';
const line = (element: number, { round = 1, score = '1,0', points = 2 } = {}) =>
  `${element},1,${round},2024-08-17T14:00:00Z,${score},True,50,${points},90${',0'.repeat(15)},never read`;
const csv = (...lines: string[]) => [HEADER, ...lines].join('\n');

function seasonFiles(prefix: string, gws: Record<string, string> = { 'gw1.csv': csv(line(1), line(2)) }) {
  const files = {
    'teams.csv': 'id,code,name,short_name\n1,11,Ashby,ASH\n2,12,Brindle,BRI',
    'players_raw.csv': 'id,code,element_type,web_name,team,team_code\n1,501,3,Marsh,1,11\n2,502,5,Gaffer,1,11',
    'fixtures.csv': 'id,code,event,kickoff_time,team_h,team_a,finished\n1,71,1,2024-08-17T14:00:00Z,1,2,True',
    ...Object.fromEntries(Object.entries(gws).map(([name, text]) => [`gws/${name}`, text])),
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [prefix + name, text]));
}

const rowsOf = (season: SeasonArchive) => season.matches.flatMap(({ rows }) => rows);
const readRows = async (gws: Record<string, string>) =>
  rowsOf((await readArchive(scratchFolder(seasonFiles('', gws)))).seasons[0]);

describe('fpl import', () => {
  test.each(['history/2024-25/', 'data/2024-25/', '2024-25/', ''])(
    'reads the layout "%s", without assistant managers',
    async (prefix) => {
      const { status, stdout } = await pitchwall(['fpl', 'import', scratchFolder(seasonFiles(prefix)), '--json']);
      expect(status).toBe(0);
      expect(JSON.parse(stdout).seasons).toMatchObject([{ season: '2024-25', players: 1, matches: 1, rows: 1 }]);
    },
  );

  test('a fixture that stands in two gameweeks, once without a score, counts once', async () => {
    const rows = await readRows({ 'gw1.csv': csv(line(1, { score: ',' })), 'gw2.csv': csv(line(1, { round: 2 })) });
    expect(rows).toMatchObject([{ gameweek: 2 }]);
  });

  test('a match that was in play is left out', async () => {
    const fixtures =
      'id,code,event,kickoff_time,team_h,team_a,finished,started\n1,71,1,2024-08-17T14:00:00Z,1,2,False,True';
    const { seasons } = await readArchive(scratchFolder({ ...seasonFiles(''), 'fixtures.csv': fixtures }));
    expect(seasons[0].matches).toEqual([]);
  });

  test('of two rows for a player in a fixture, the last stays', async () => {
    expect(await readRows({ 'gw1.csv': csv(line(1), line(1, { points: 9 })) })).toMatchObject([{ points: 9 }]);
  });

  test('shifted rows of merged_gw.csv are never read', async () => {
    const merged = { 'merged_gw.csv': csv(line(2), `7,${line(1)}`) };
    await expect(readRows(merged)).rejects.toThrow(/merged_gw.csv: line 3 has 27 values/);
    expect(await readRows({ ...merged, 'gw1.csv': csv(line(1)) })).toHaveLength(1);
    expect(await readRows({ 'merged_gw.csv': csv(line(1)) })).toHaveLength(1);
  });

  test.each([
    [{}, 'no FPL season'],
    [seasonFiles('', { 'gw1.csv': csv(line(1).replace(',50,', ',fifty,')) }), 'gw1.csv: line 2: "value" is "fifty"'],
    [seasonFiles('', { 'gw1.csv': csv(line(1).slice(0, 50)) }), 'gw1.csv: line 2'],
    [seasonFiles('2023-24/'), 'these are fixtures of 2024-25'],
  ])('bad input %# is named and leaves no store', async (files, message) => {
    const home = join(scratchFolder(), 'home');
    const { status, stderr } = await pitchwall(['fpl', 'import', scratchFolder(files), '--home', home]);
    expect([status, existsSync(home)]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });

  test('two at once give what one does', async () => {
    const [folder, home] = [scratchFolder(seasonFiles('')), scratchFolder()];
    const [first, second] = await Promise.all([importFpl(folder, { home }), importFpl(folder, { home })]);
    expect(first).toMatchObject([{ rows: 1 }]);
    expect(second).toEqual(first);
    expect(readdirSync(home)).toContain('pitchwall.db');
  });
});

test('merged change logs give each capture back, in whatever order they came', () => {
  const items = fc.uniqueArray(fc.record({ id: fc.nat(4), price: fc.option(fc.nat(2)) }), { selector: ({ id }) => id });
  const states = fc.uniqueArray(fc.record({ at: fc.nat(30), items }), { selector: ({ at }) => at });
  fc.assert(
    fc.property(states, (captured) => {
      const log = captured.map((state) => toLog([state])).reduce(mergeLogs, []);
      for (const { at, items } of captured) expect(new Set(stateAt(log, at)?.items)).toEqual(new Set(items));
    }),
  );
});

describe.skipIf(!hasRecordings)('the recorded history', { timeout: 120_000 }, () => {
  const seasonOf = async (season: string) => (await recordedArchive(season)).seasons[0];

  test.each([
    ['2018-19', 380, 21_790],
    ['2019-20', 380, 22_560 - 59],
    ['2022-23', 380, 26_505],
    ['2024-25', 380, 27_605 - 322],
    ['2025-26', 190, 14_185 - 10],
  ])('%s has %i matches and %i rows', async (name, matches, rows) => {
    const season = await seasonOf(name);
    expect([season.matches.length, rowsOf(season).length, season.clubs.length]).toEqual([matches, rows, 20]);
    expect(season.gameweeks.map(({ id }) => id)).toEqual(Array.from({ length: 38 }, (_, index) => index + 1));
  });

  test('what was not recorded is null, not 0', async () => {
    const rows = rowsOf(await seasonOf('2022-23'));
    expect(rows.filter((row) => (row.expectedGoals === null) !== row.gameweek <= 15)).toEqual([]);
    expect(rows.every((row) => row.defensiveContribution === null)).toBe(true);
  });

  test('a player keeps his code when his id changes', async () => {
    const [before, after] = [await seasonOf('2024-25'), await seasonOf('2025-26')];
    const ids = new Map(before.people.map(({ code, id }) => [code, id]));
    expect(after.people.filter(({ code, id }) => ids.has(code) && ids.get(code) !== id).length).toBeGreaterThan(400);
  });

  test('the calendar is as it stood', async () => {
    const archive = await recordedArchive('2024-25');
    const gameweekAt = (deadline: number) =>
      snapshotAtDeadline(archive, '2024-25', deadline).fixtures.find(({ id }) => id === 144)?.gameweek;
    expect([10, 17, 30].map(gameweekAt)).toEqual([15, null, 24]);
  });

  test.each([
    ['2024-25', 1],
    ['2024-25', 24],
    ['2019-20', 12],
  ])('changing everything after a deadline leaves its snapshot equal: %s, gameweek %i', async (name, gameweek) => {
    const season = await seasonOf(name);
    const before = snapshotAtDeadline({ seasons: [season] }, name, gameweek);
    const later = <T extends { at: number }>(capture: T, changed: object[]) =>
      capture.at > before.asOf ? { ...capture, changed } : capture;
    const changed: SeasonArchive = {
      ...season,
      people: [...season.people, { id: 9999, code: 1, name: 'New', fullName: 'New', position: 'MID' }],
      pairings: season.pairings.map((pairing) =>
        season.calendar.length > 0 ? { ...pairing, gameweek: 38, kickoff: 0 } : pairing,
      ),
      news: season.news.map((capture) => later(capture, [{ id: 1, price: 1, clubId: 9, status: 'i' }, { id: 9999 }])),
      calendar: season.calendar.map((capture) => later(capture, [{ id: 380, gameweek: null }])),
      matches: season.matches.map((match) =>
        match.result.kickoff < before.asOf
          ? match
          : {
              result: { ...match.result, homeGoals: 9 },
              rows: match.rows.map((row) => ({ ...row, points: 99, price: 1, playerId: 9999 })),
            },
      ),
    };
    const { history, ...after } = snapshotAt({ seasons: [changed, await seasonOf('2025-26')] }, before.asOf);
    expect({ ...after, history: [] }).toEqual({ ...before, history: [] });
    expect(
      history.length === before.history.length && history.every((row, index) => row === before.history[index]),
    ).toBe(true);
    expect(before.players.length).toBeGreaterThan(500);
  });

  test('the store gives back what the files hold', async () => {
    const home = scratchFolder();
    await importFpl(recorded('fpl'), { home, seasons: ['2025-26'] });
    const expected = snapshotAtDeadline(await recordedArchive('2025-26'), '2025-26', 4);
    const source = openFpl({ home, offline: true, now: expected.asOf });
    expect(await source.snapshot()).toEqual(expected);
    await source.close();
  });

  test('picks are as submitted, before automatic substitutions', () => {
    const { weeks, transfers } = recordedEntry('2024-25-entries', 1001);
    expect(weeks[2].picks?.lineup).toContain(weeks[2].picks?.vice);
    expect(weeks[25]).toMatchObject({ chip: 'am', picks: { assistantManager: expect.any(Number) } });
    expect(transfers[0].madeAt).toBeLessThan(transfers[transfers.length - 1].madeAt);
  });
});
