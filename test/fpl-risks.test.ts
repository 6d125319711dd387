import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { range } from '../src/collections.ts';
import { lacksOf } from '../src/fpl/backtest/lacks.ts';
import { type Listing, NO_NEWS, type SeasonArchive, snapshotAt } from '../src/fpl/data/archive.ts';
import { mergeLogs, toLog } from '../src/fpl/data/change-log.ts';
import { importFpl } from '../src/fpl/data/feeds/import.ts';
import { withSteadyCounts } from '../src/fpl/data/feeds/transfer-counts.ts';
import { toRisk } from '../src/fpl/data/risks.ts';
import { loadArchive } from '../src/fpl/data/store/read.ts';
import { withStore } from '../src/fpl/data/store/store.ts';
import { availability } from '../src/fpl/forecast/availability.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import { sumBy } from '../src/math/statistics.ts';
import { DAY } from '../src/time.ts';
import { recordedArchive, snapshotAtDeadline } from './support/fpl-recorded.ts';
import { aFixture, aPlayer, aSnapshot, deadlineOf } from './support/invented-fpl.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

const listing = (fields: Partial<Listing> = {}): Listing => ({ id: 1, clubId: 1, price: 50, ...NO_NEWS, ...fields });
const newsOf = (byGameweek: Record<number, Partial<Listing>>) =>
  toLog(
    Object.entries(byGameweek).map(([week, fields]) => ({
      at: deadlineOf(Number(week)) - DAY,
      items: [listing(fields)],
    })),
  );

function aSeason(fields: Partial<SeasonArchive>) {
  const { season, gameweeks, clubs } = aSnapshot();
  const { id, code, name, fullName, position } = aPlayer();
  const pairings = [aFixture(1, 20, 1, 2), aFixture(2, 21, 3, 1), aFixture(3, 22, 1, 4)];
  const people = [{ id, code, name, fullName, position }];
  return { seasons: [{ season, gameweeks, clubs, people, pairings, matches: [], news: [], calendar: [], ...fields }] };
}

function chancesAt(archive: ReturnType<typeof aSeason>, gameweek: number) {
  const snapshot = snapshotAt(archive, deadlineOf(gameweek));
  return snapshot.fixtures.map((fixture) => availability(snapshot.players[0], fixture, snapshot));
}

test("a tournament's end outlives its entry, but only for someone who went", () => {
  const risks = [toRisk('intl_duty', 20, 'From Gameweek 20 to Gameweek 21.')];
  const away = { status: 'n', chanceOfPlaying: 0, news: 'With his country' } as const;
  expect(chancesAt(aSeason({ news: newsOf({ 19: { risks }, 20: away }) }), 20)).toEqual([0, 0, 1]);
  expect(chancesAt(aSeason({ news: newsOf({ 19: { risks }, 20: {} }) }), 20)).toEqual([1, 1, 1]);
  expect(chancesAt(aSeason({ news: newsOf({ 19: {}, 20: { risks } }) }), 19)).toEqual([1, 1, 1]);
});

test("a loanee's absence moves with the match", () => {
  const risks = [toRisk('loan_ineligible', 20, '')];
  const calendar = [{ at: deadlineOf(19) - 2 * DAY, changed: [{ id: 1, gameweek: 22 }], removed: [] }];
  expect(chancesAt(aSeason({ news: newsOf({ 18: { risks }, 19: { risks } }), calendar }), 19)).toEqual([0, 1, 1]);
});

test('transfer counts hold for their own gameweek, and do not pass to a capture without them', () => {
  const news = mergeLogs(newsOf({ 21: {} }), newsOf({ 19: { transfersIn: 7, transfersOut: 2 } }));
  const counts = [19, 20, 21].map((week) => snapshotAt(aSeason({ news }), deadlineOf(week)).players[0].transfersIn);
  expect(counts).toEqual([7, undefined, undefined]);
});

test('a count is stored anew only when it has moved far enough', () => {
  const held = [listing({ transfersIn: 50_000, transfersOut: 100 })];
  const stored = (transfersIn: number, transfersOut: number) =>
    withSteadyCounts([listing({ transfersIn, transfersOut })], held);
  expect(stored(54_000, 550)).toEqual(held);
  expect(stored(55_000, 600)).toMatchObject([{ transfersIn: 55_000, transfersOut: 600 }]);
});

test('the past deadlines without news or a calendar are named', () => {
  const news = newsOf({ 3: {}, 5: {} });
  const calendar = [{ at: deadlineOf(3) - DAY, changed: [], removed: [] }];
  const lacks = (gameweeks: number[]) => lacksOf(aSeason({ news, calendar }), '2025-26', gameweeks);
  expect(lacks(range(1, 5)).join(' ')).toMatch(/news is stored for GW1-2, 4 of 2025-26.*calendar .* before GW1-2 of/);
  expect(lacks([3, 5])).toEqual([]);
});

describe('importing before-deadline/', () => {
  const season = {
    'history/2024-25/teams.csv': 'id,code,name,short_name\n1,11,Ashby,ASH\n2,12,Brindle,BRI',
    'history/2024-25/players_raw.csv': 'id,code,element_type,web_name,team,team_code\n1,501,3,Marsh,1,11',
    'history/2024-25/fixtures.csv':
      'id,code,event,kickoff_time,team_h,team_a,finished\n1,71,1,2024-08-17T14:00:00Z,1,2,False',
    'availability/2024-25.csv':
      'captured_at,element,team,element_type,now_cost,status\n2024-08-16T09:00:00Z,1,1,3,50,a',
  };
  const extra = (transfers = '900') => ({
    'before-deadline/captures.csv': 'season,gw,captured_at,managers\n2024-25,1,2024-08-16T10:00:00Z,5000',
    'before-deadline/transfers.csv': `season,gw,element,transfers_in_event,transfers_out_event\n2024-25,1,1,${transfers},40`,
    'before-deadline/scout-risks.csv': 'season,gw,element,property,gameweek,notes\n2024-25,1,1,blank_gw,3,No match.',
  });

  test.each([
    ['with the seasons', () => scratchFolder({ ...season, ...extra() })],
    ['in a folder of its own', () => scratchFolder(extra())],
    ['by itself', () => join(scratchFolder(extra()), 'before-deadline')],
  ])('%s adds to a store, from the moment of its capture', async (_, folder) => {
    const home = scratchFolder();
    await importFpl(scratchFolder(season), { home });
    await importFpl(folder(), { home });
    const archive = await withStore(home, loadArchive);
    expect(snapshotAt(archive, Date.parse('2024-08-16T10:00:00Z'))).toMatchObject({
      managers: 5000,
      players: [{ transfersIn: 900, transfersOut: 40, risks: [{ kind: 'blank_gw', gameweek: 3 }] }],
    });
    expect(snapshotAt(archive, Date.parse('2024-08-16T09:59:00Z')).players[0]).not.toHaveProperty('risks');
  });

  test('a bad cell, or a store without the news, is an error', async () => {
    const home = scratchFolder();
    await expect(importFpl(scratchFolder(extra('many')), { home })).rejects.toThrow(/transfers\.csv.*line 2/);
    await expect(importFpl(scratchFolder(extra()), { home })).rejects.toThrow('no team news');
  });
});

test.runIf(hasRecordings)('before AFCON, team-mates take up the minutes, and an override wins', async () => {
  const snapshot = snapshotAtDeadline(await recordedArchive('2025-26'), '2025-26', 15);
  const leaving = snapshot.players.filter(({ risks }) => risks?.some(({ kind }) => kind === 'intl_duty'));
  const [kept, ...gone] = leaving;
  const { players } = forecast(snapshot, { horizon: 4, simulations: 1, minutes: [{ player: kept.id, minutes: 80 }] });
  const inGameweek18 = ({ id }: { id: number }) => players.get(id)?.gameweeks[3];
  expect(leaving).toHaveLength(45);
  expect(inGameweek18(kept)?.minutes).toBeCloseTo(80);
  expect(Math.max(...gone.map((player) => inGameweek18(player)?.minutes ?? 90))).toBeLessThan(10);
  expect(sumBy(snapshot.players, (player) => inGameweek18(player)?.startChance ?? 0)).toBeCloseTo(220, 0);
});
