import { afterEach, describe, expect, test, vi } from 'vitest';
import { demoF1, demoF1Team } from '../src/demo/f1.ts';
import { advise, bestTeams, snapshotAt, toTeamFile } from '../src/f1/index.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { scratchFile } from './support/scratch.ts';

const QUICK = { weekends: 200, horizon: 2, effort: 'low' } as const;
const archive = await demoF1().archive();
const snapshot = await demoF1().snapshot();
const team = demoF1Team();
const free = advise(snapshot, team, QUICK);

afterEach(() => vi.unstubAllEnvs());

describe("F1's summary", { timeout: 60_000 }, () => {
  test('sets the best plan against rolling and the next best, however few plans are listed', () => {
    const { summary, plans, hold, assets, certainty } = free;
    expect(summary.gain?.points).toBe(plans[0].expectedPoints - hold.expectedPoints);
    expect(summary.nextBest?.behind).toBe(plans[0].expectedPoints - plans[1].expectedPoints);
    expect([summary.chance, summary.controls]).toEqual([certainty.chance, null]);
    expect(summary.decision.transfers.map((each) => each.in.name)).toEqual(
      plans[0].rounds[0].in.map((id) => assets[id].name),
    );
    const alone = advise(snapshot, team, { ...QUICK, top: 1 });
    expect([alone.plans.length, alone.summary]).toEqual([1, summary]);
  });

  test('once the move is made, there is no gain over rolling', () => {
    const { summary } = advise(snapshot, free.teamAfter, QUICK);
    expect(summary).toMatchObject({ decision: { transfers: [] }, gain: { points: 0, now: 0 }, chance: null });
  });

  test.each([
    ['Ban', { bans: free.plans[0].rounds[0].constructors }],
    ['Lock', { locks: [free.forecast.assets.findLast(({ asset }) => asset.kind === 'constructor').asset.id] }],
    ['Play', { play: 'finalFix' }],
  ])('"%s" costs what the gain loses against the free plan', (label, controls) => {
    const { summary } = advise(snapshot, team, { ...QUICK, ...controls });
    expect(summary.controls.labels[0]).toContain(label);
    expect(summary.controls.freeMove).toEqual(free.summary.decision);
    expect(summary.controls.cost).toBeGreaterThan(0);
    expect(summary.gain.points + summary.controls.cost).toBeCloseTo(free.summary.gain.points);
  });

  test('a penalty is named', () => {
    const { decision } = advise(
      snapshot,
      { ...team, freeTransfers: 0, bans: team.constructors },
      { ...QUICK, chips: false },
    ).summary;
    expect(decision.penalty).toBe(10 * decision.transfers.length);
    expect(decision.headline).toContain(`(${decision.penalty}-point penalty)`);
  });

  test('a first team has nothing to roll', () => {
    const { summary } = advise(snapshot, { drivers: [], constructors: [], freeTransfers: 2, bank: 1000 }, QUICK);
    expect(summary).toMatchObject({
      decision: { headline: expect.stringContaining('Pick ') },
      gain: null,
      chance: null,
    });
  });

  test('after the last qualifying, Final Fix is the decision, and then nothing is', () => {
    const { raceAt } = archive.races.at(-1);
    const onGrid = snapshotAt(archive, raceAt - 1);
    const rich = { ...team, bank: 200 };
    const { summary, finalFix, teamAfter } = advise(onGrid, rich, QUICK);
    const [swap] = finalFix.swaps;
    expect(summary).toMatchObject({ deadline: raceAt, gain: { points: swap.gain, now: swap.gain } });
    expect(summary.decision.transfers).toMatchObject([{ out: { id: swap.out }, in: { id: swap.in } }]);
    expect(summary.chance).toBeGreaterThan(0.5);
    const locked = advise(onGrid, { ...rich, locks: team.drivers }, QUICK).summary;
    expect(locked).toMatchObject({ decision: { headline: 'Keep Final Fix' }, controls: { cost: swap.gain } });
    expect(advise(onGrid, teamAfter, QUICK).summary).toMatchObject({ decision: { chip: null }, gain: null });
  });

  test('results are small as JSON', () => {
    for (const result of [free, bestTeams(snapshot, QUICK)])
      expect(JSON.stringify(result).length).toBeLessThan(100_000);
  });

  test('is the same from the command and the API', async () => {
    const server = await serve({ demo: true });
    const { f1 } = await server.get('state');
    await server.call('PUT', 'f1/settings', { ...f1, horizon: 2 });
    const { stdout } = await pitchwall('f1 advise --demo --horizon 2 --json');
    expect((await server.get('f1/advice')).summary).toEqual(JSON.parse(stdout).summary);
  });

  test.each([1, 3])('fits a narrow screen for %i teams with controls', async (count) => {
    vi.stubEnv('COLUMNS', '80');
    const teams = Array(count).fill(toTeamFile({ ...team, bans: team.constructors }));
    const path = scratchFile('teams.json', JSON.stringify({ teams }));
    const { stdout, stderr } = await pitchwall(`f1 advise --demo --team ${path} --weekends 100 --horizon 3`);
    const lines = (stderr + stdout).trimEnd().split('\n');
    expect(stdout).toMatch(/^Round 9: .*\n?.* → /);
    expect(lines.length).toBeLessThanOrEqual(45);
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });
});
