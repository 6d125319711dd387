import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  type Archive,
  advise,
  checkData,
  forecast,
  importF1,
  openF1,
  readTeamFile,
  type Snapshot,
  scoreRound,
  snapshotAt,
} from '../src/f1/index.ts';
import { readTable } from '../src/io/table.ts';
import { sumBy } from '../src/math/statistics.ts';
import { pitchwall } from './support/command.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';

describe.skipIf(!hasRecordings)('F1 on the recorded seasons', { timeout: 60_000 }, () => {
  const now = '2026-06-03T12:00:00Z';
  const home = scratchFolder();
  const team = scratchFile(
    'team.json',
    '{"drivers": ["Pérez", "BEA", 114, "stroll", "131"], "constructors": ["McLaren", "red bull"], "bank": 0.5}',
  );
  let archive: Archive;
  let snapshot: Snapshot;
  const stored = () => {
    const source = openF1({ home, offline: true });
    return source.archive().finally(() => source.close());
  };
  const atLock = (season, round) =>
    snapshotAt(archive, archive.races.find((race) => race.season === season && race.round === round).lockAt);

  beforeAll(async () => {
    await importF1(recorded('f1'), { home });
    archive = await stored();
    snapshot = snapshotAt(archive, Date.parse(now));
  }, 60_000);

  test('the rules give every total in the two official component files', () => {
    const seasons = checkData(snapshot).seasons.filter(({ exact }) => exact > 0);
    expect(seasons.map(({ season, exact, matching }) => [season, exact, matching])).toEqual([
      [2025, 352, 352],
      [2026, 165, 165],
    ]);
  });

  test('every driver’s points but overtakes agree with the breakdown of 2023 to 2026', async () => {
    const { rows } = await readTable(recorded('f1/fantasy/derived/driver_components.csv'), ['driver_id']);
    const wrong = rows.filter((row) => {
      const { scores } = scoreRound(snapshot, { season: row.number('season'), round: row.number('round') });
      const lines = scores.find(({ ergastId }) => ergastId === row.text('driver_id'))?.lines ?? [];
      const overtakes = (row.optionalNumber('race_overtakes') ?? 0) + (row.optionalNumber('sprint_overtakes') ?? 0);
      return sumBy(lines, (line) => (line.category === 'overtakes' ? overtakes : line.points)) !== row.number('points');
    });
    expect(wrong.map((row) => ['season', 'round', 'asset'].map((column) => row.text(column)).join(' '))).toEqual([]);
  });

  test('a snapshot at a lock holds that round’s prices and nothing later', () => {
    const locked = atLock(2025, 3);
    const newest = (list) => locked[list].at(-1).round;
    expect(['markets', 'results', 'classifications', 'components', 'official'].map(newest)).toEqual([3, 2, 2, 2, 2]);
    expect(locked.upcoming[0].round).toBe(3);
    expect(locked).not.toHaveProperty('ownership');
  });

  test('qualifying is known before the race', () => {
    const { raceAt } = atLock(2026, 3).upcoming[0];
    expect(snapshotAt(archive, raceAt).results.at(-1)).toMatchObject({ round: 3, session: 'qualifying' });
  });

  test('a driver who changes team is a new asset, and the old one is sold', async () => {
    const locked = atLock(2025, 3);
    const [old, fresh] = ['red_bull', 'rb'].map((car) =>
      forecast(locked).assets.find(({ asset }) => asset.code === 'LAW' && asset.constructorId === car),
    );
    expect([old.races[0].mean, fresh.asset.active]).toEqual([-25, true]);
    const write = (lawson) =>
      scratchFile(
        'team.json',
        JSON.stringify({ drivers: [lawson, 'ALB', 'OCO', 'HAD', 'BEA'], constructors: ['MCL', 'FER'] }),
      );
    expect((await readTeamFile(write('Lawson'), locked.market)).drivers[0]).toBe(fresh.asset.id);
    expect(advise(locked, await readTeamFile(write(old.asset.id), locked.market)).plans[0].rounds[0].out).toContain(
      old.asset.id,
    );
  });

  test('advice for round 6 spends the team’s value and bank, at that round’s prices', async () => {
    const { stdout, stderr } = await pitchwall(`f1 advise --team ${team} --offline --json --now ${now} --home ${home}`);
    const { plans, hold, budget } = JSON.parse(stdout);
    expect([stderr, budget, plans[0].rounds[0].round]).toEqual(['', 1165, 6]);
    expect(plans[0].cost + plans[0].rounds[0].bank).toBe(budget);
    expect(plans[0].expectedPoints).toBeGreaterThan(hold.expectedPoints);
  });

  test('after the season it says so, and offers a review', async () => {
    const { status, stderr } = await pitchwall(`f1 advise --team ${team} --offline --now 2026-12-20 --home ${home}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/2026 season is over.*f1 score/)]);
  });

  test('a bad file leaves the store as it was', async () => {
    const folder = scratchFolder({
      'ergast/2026/races.json': readFileSync(recorded('f1/ergast/2026/races.json'), 'utf8').replace(
        'Australian Grand',
        'Renamed Grand',
      ),
      'fantasy/prices_points.csv':
        'season,round,asset_type,asset,code,constructor_id,price,points\n2026,1,constructor,A,A,a,dear,1\n',
    });
    await expect(importF1(folder, { home })).rejects.toThrow(/prices_points.csv: line 2: "price" is "dear"/);
    expect(await stored()).toEqual(archive);
  });

  test('an asset that stands twice in a round is refused', async () => {
    const folder = scratchFolder({
      'ergast/2026/races.json': readFileSync(recorded('f1/ergast/2026/races.json'), 'utf8'),
      'fantasy/prices_points.csv': `season,round,asset_type,asset,code,constructor_id,price,points${'\n2026,1,constructor,A,A,a,5,1'.repeat(2)}`,
    });
    await expect(importF1(folder, { home })).rejects.toThrow(/line 3: its round already has this asset/);
  });

  test('a second import changes nothing', async () => {
    expect((await importF1(recorded('f1'), { home })).changed).toBe(0);
  });
});
