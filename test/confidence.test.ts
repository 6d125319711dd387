import { describe, expect, test } from 'vitest';
import { demoF1, demoF1Team } from '../src/demo/f1.ts';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import * as f1 from '../src/f1/index.ts';
import { replanAfterNextRace } from '../src/f1/plan/replan.ts';
import * as fpl from '../src/fpl/index.ts';
import { sumBy } from '../src/math/statistics.ts';
import { pitchwall } from './support/command.ts';

const json = async (command) => JSON.parse((await pitchwall(`${command} --demo --json`)).stdout);

describe.each(['fpl', 'f1'])('%s advise --confidence', (game) => {
  test('weighs every move and holding, and a seed repeats the result', async () => {
    const ask = () => json(`${game} advise --horizon 3 --top 2 --scenarios 6 --seed 4`);
    const { confidence, certainty } = await ask();
    expect(confidence.scenarios).toBe(6);
    expect(confidence.moves.filter(({ holds }) => holds)).toMatchObject([{ in: [] }]);
    expect(sumBy(confidence.moves, ({ share }) => share)).toBeCloseTo(1, 9);
    for (const { share, regret } of confidence.moves) expect(regret > 0).toBe(share < 1);
    expect(certainty.chance > 0.5).toBe(certainty.plan === 0);
    expect((await ask()).confidence).toEqual(confidence);
  });
});

test('FPL: replacing a starter who will not play beats holding in every scenario', async () => {
  const source = demoFpl();
  const controls = { top: 1, forbidChips: { wc: 'all', fh: 'all' } };
  const options = { horizon: 3, iterations: 30_000, controls };
  const { holding } = await fpl.advise(source, DEMO_TEAM_ID, options);
  const minutes = holding.weeks[0].squad.slice(2).map((player) => ({ player, minutes: 0 }));
  const advice = await fpl.advise(source, DEMO_TEAM_ID, { ...options, minutes });
  const { moves } = await fpl.confidenceOf(advice, { scenarios: 4, minutes });
  expect(moves).toMatchObject([
    { holds: false, share: 1, regret: 0 },
    { holds: true, share: 0 },
  ]);
  expect(advice.certainty.chance).toBeGreaterThan(0.8);
});

describe('F1', async () => {
  const snapshot = await demoF1().snapshot();
  const options = { horizon: 3, weekends: 500 };

  test.each([undefined, 'limitless', 'wildcard'])(
    'planning again on the same forecast keeps each move (%s)',
    (play) => {
      const advice = f1.advise(snapshot, demoF1Team(), { ...options, play });
      for (const [index, plan] of replanAfterNextRace(snapshot, advice.forecast, advice).entries()) {
        const { rounds, expectedPoints } = advice.plans[index];
        expect(plan.rounds[0]).toMatchObject({ in: rounds[0].in, out: rounds[0].out, penalty: rounds[0].penalty });
        expect(Math.abs(plan.expectedPoints - expectedPoints)).toBeLessThan(4);
      }
    },
  );

  test('a first team has candidates, but nothing to hold', async () => {
    const team = { drivers: [], constructors: [], bank: 1000, freeTransfers: 0 };
    const advice = f1.advise(snapshot, team, { ...options, top: 2 });
    expect(advice.certainty).toBeNull();
    const { moves } = await f1.confidenceOf(snapshot, advice, { scenarios: 2 });
    expect(moves.map(({ holds }) => holds)).toEqual([false, false]);
  });
});

test.each([
  ['f1 advise --confidence --model blend', 'Leave out --model'],
  ['fpl advise --scenarios 0', '--scenarios'],
  ['fpl advise --league 1 --model window', 'a league needs whole matches'],
])('%s is refused', async (command, cause) => {
  expect(await pitchwall(`${command} --demo`)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
