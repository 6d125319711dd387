import { beforeAll, describe, expect, test } from 'vitest';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import { advise, adviseTeam, InputError, pickSquad } from '../src/fpl/index.ts';
import { newTeam } from '../src/fpl/team/types.ts';
import { pitchwall } from './support/command.ts';

const QUICK = { horizon: 3, simulations: 50, iterations: 20_000 };

let free: Awaited<ReturnType<typeof advise>>;

const adviseAgain = (controls = {}, team = {}) =>
  adviseTeam(free.snapshot, free.forecast, { ...free.team, ...team }, { ...QUICK, controls });

beforeAll(async () => {
  free = await advise(demoFpl(), String(DEMO_TEAM_ID), QUICK);
}, 60_000);

describe('the summary', { timeout: 30_000 }, () => {
  test('names the best plan, and measures it against rolling', () => {
    const { summary, plans, baselines, players } = free;
    const [week] = plans[0].weeks;
    expect(summary.decision.transfers.map((transfer) => transfer.in.id)).toEqual(week.in);
    expect(summary.decision.captain).toEqual({ id: week.captain, name: players[week.captain].name });
    expect(baselines.rolling.weeks[0]).toMatchObject({ in: [], chip: null });
    expect(summary.gain.points).toBeCloseTo(plans[0].objective - baselines.rolling.objective, 5);
    expect(summary.controls).toBeNull();
  });

  test('shows a bad lock as a cost against the free plan, and never as a gain', () => {
    const dear = free.problem.players.filter(({ position, price }) => position === 'MID' && price > 70);
    const [worst] = dear.sort((one, other) => one.points[0] - other.points[0]);
    const { summary, plans } = adviseAgain({ lock: [worst.id] });
    const cost = free.plans[0].objective - plans[0].objective;
    expect(cost).toBeGreaterThan(1);
    expect(summary.controls).toMatchObject({ labels: [`Lock ${worst.name}`], cost: expect.closeTo(cost, 4) });
    expect(summary.controls.freeMove.transfers).toEqual(free.summary.decision.transfers);
    expect(summary.gain.points).toBeCloseTo(free.summary.gain.points - cost, 4);
  });

  test('gives rolling no gain and no chance, and no transfer is rolled by a team that has none', () => {
    const controls = { hold: [free.gameweek.id], keepChips: ['bb', 'tc'] };
    expect(adviseAgain(controls, { freeTransfers: 1 }).summary).toMatchObject({
      decision: { headline: 'Roll your transfer', transfers: [], chip: null },
      gain: { points: 0, now: 0 },
      chance: null,
    });
    expect(adviseAgain(controls, { freeTransfers: 0 }).summary.decision.headline).toBe('Make no transfer');
  });

  test('counts a hit', () => {
    const { decision } = adviseAgain({ ban: [free.team.squad[0].id] }, { freeTransfers: 0, chips: [] }).summary;
    expect(decision).toMatchObject({ hit: 4, headline: expect.stringMatching(/→.*\(-4 hit\)$/) });
  });

  test.each(['wc', 'fh', 'bb'])('takes an active %s for no control, and rolls with it', (activeChip) => {
    const { summary, baselines } = adviseAgain({}, { activeChip, chips: free.snapshot.rules.chips });
    expect(summary).toMatchObject({ decision: { chip: activeChip }, controls: null });
    expect(baselines.rolling.weeks[0]).toMatchObject({ in: [], chip: activeChip });
    expect(summary.gain.points).toBeGreaterThanOrEqual(0);
  });

  test('has nothing to roll for a first squad', async () => {
    for (const { summary } of [adviseAgain({}, newTeam(free.snapshot.rules)), await pickSquad(free.snapshot)]) {
      expect(summary).toMatchObject({ gain: null, chance: null, controls: null });
      expect(summary.decision.transfers.map(({ out }) => out)).toEqual(Array(15).fill(null));
    }
  });
});

test("an advice's JSON is small, while a copy keeps the snapshot and the forecast", () => {
  const json = JSON.stringify(free);
  expect(json.length).toBeLessThan(500_000);
  expect(JSON.parse(json).summary).toEqual(free.summary);
  const copy = { ...free };
  expect([copy.snapshot === free.snapshot, copy.forecast === free.forecast]).toEqual([true, true]);
});

test.each([[undefined], [null], [0], [1.5], [Number.NaN], [true], [{}], [[1]], [''], ['missing.json']])(
  'advise refuses %j as a team',
  async (team) => {
    await expect(advise({ snapshot: async () => free.snapshot }, team)).rejects.toBeInstanceOf(InputError);
  },
);

test('a wildcard fits one screen, with the decision first', { timeout: 60_000 }, async () => {
  const { stdout, stderr } = await pitchwall('fpl advise --demo --horizon 4 --force-chip wc=22 --top 10');
  const lines = (stderr + stdout).trimEnd().split('\n');
  expect(stdout).toMatch(/^Gameweek 22: Wildcard.*Out: .*In: .*Line-up/s);
  expect(lines.length).toBeLessThanOrEqual(45);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
});
