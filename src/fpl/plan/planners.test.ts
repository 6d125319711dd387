// The cases that the quick and the exact planner must both get right.

import { describe, expect, test } from 'vitest';
import { aProblem } from '../../../test/support/invented-problem.ts';
import { loadHighs } from '../../math/highs.ts';
import { provePlan } from './proof/prover.ts';
import { searchPlans } from './search/index.ts';

const highs = await loadHighs();
const star = { points: [9, 9, 9] };

describe.each([
  ['the search', (problem) => searchPlans(problem, { iterations: 30_000 })[0]],
  ['the proof', (problem) => provePlan(highs, problem)],
])('%s', (_, choose) => {
  /** With no chips but those that are forced. */
  const best = (problem) => {
    const chips = problem.team.chips.filter(({ chip }) => Object.values(problem.forcedChips).includes(chip));
    return choose({ ...problem, team: { ...problem.team, chips } });
  };

  describe('money', () => {
    test('a sale fetches the selling price, not the market price', () => {
      const changes = { held: { 8: { purchasePrice: 90, sellingPrice: 95 } }, settings: { maxHitsPerWeek: 0 } };
      const withTarget = (price) => aProblem({ ...changes, players: { 8: { price: 100 }, 23: { ...star, price } } });
      expect(best(withTarget(95)).weeks[0]).toMatchObject({ out: [8], in: [23], bank: 0 });
      expect(best(withTarget(96)).weeks[0].in).toEqual([]);
    });

    test('a player kept through a wildcard ties up only his selling price', () => {
      const players = { 8: { ...star, price: 100 }, 24: { ...star, price: 55 } };
      const [week] = best(
        aProblem({ players, held: { 8: { sellingPrice: 95 } }, team: { bank: 5 }, forcedChips: { 5: 'wc' } }),
      ).weeks;
      expect(week.squad).toEqual(expect.arrayContaining([8, 24]));
      expect(week.bank).toBe(0);
    });
  });

  describe('transfers', () => {
    test('a hit is taken only when it pays', () => {
      const withSecond = (points) =>
        aProblem({ weeks: 1, players: { 23: { points: [20] }, 24: { points: [points] } } });
      expect(best(withSecond(7)).weeks[0].hits).toBe(1);
      expect(best(withSecond(5)).weeks[0]).toMatchObject({ hits: 0, in: [23] });
    });

    test('a free transfer is saved for a move that needs two', () => {
      const players = { 18: { price: 40, points: [0, 0, 0] }, 23: { price: 60, points: [2, 9, 9] } };
      const { weeks } = best(aProblem({ players, settings: { bankValuePerMillion: 0 } }));
      expect(weeks.map((week) => [week.freeTransfers, week.in.length, week.hits])).toEqual([
        [1, 0, 0],
        [2, 2, 0],
        [1, 0, 0],
      ]);
    });

    test('four from a club may stay, until any transfer is made', () => {
      const four = Object.fromEntries([3, 4, 5, 6].map((id) => [id, { club: 'ASH', points: [3, 3, 3] }]));
      expect(best(aProblem({ players: four })).weeks.flatMap((week) => week.in)).toEqual([]);
      const [{ out }] = best(aProblem({ players: { ...four, 23: star } })).weeks;
      expect(out.filter((id) => id in four)).toHaveLength(1);
    });
  });

  describe('chips that are fixed', () => {
    test('after a free hit the squad, the bank and the free transfers return', () => {
      const players = { 23: { price: 55, points: [0, 9, 0] }, 24: { points: [0, 9, 0] } };
      const { weeks } = best(aProblem({ players, team: { bank: 5 }, forcedChips: { 6: 'fh' } }));
      expect(weeks[1].in).toEqual(expect.arrayContaining([23, 24]));
      expect(weeks[2]).toMatchObject({ squad: weeks[0].squad, in: [], bank: 5, freeTransfers: 2 });
    });

    test("next week's bench boost shapes this week's transfer", () => {
      const players = { 1: { points: [4, 4] }, 2: { points: [0, 0] }, 17: { points: [3.5, 3.5] } };
      const changes = { weeks: 2, players, settings: { noTransferGameweeks: [6] } };
      expect(best(aProblem(changes)).weeks[0].in).toEqual([]);
      expect(best(aProblem({ ...changes, forcedChips: { 6: 'bb' } })).weeks[0].in).toEqual([17]);
    });
  });

  describe('chips that are free', () => {
    const only = (chip, firstGameweek = 1, lastGameweek = 19) => ({ chip, firstGameweek, lastGameweek });
    const chipsOf = (plan) => plan.weeks.map(({ chip }) => chip);
    const peak = { players: { 8: { points: [5, 9, 5] } }, team: { chips: [only('tc')] } };

    test('a chip about to expire is played, in its best week', () => {
      expect(chipsOf(choose(aProblem(peak)))).toEqual([null, 'tc', null]);
    });

    test('a chip is not spent merely because the horizon ends', () => {
      const keeping = (value) => choose({ ...aProblem(peak), keptChipValues: [{ ...only('tc'), value }] });
      expect(chipsOf(keeping(10))).toEqual([null, null, null]);
      expect(keeping(10).objective).toBeCloseTo(best(aProblem(peak)).objective + 10, 5);
      expect(chipsOf(keeping(6))).toEqual([null, 'tc', null]);
    });

    test.each(['tc', 'bb', 'fh'])('a credit draws the %s to its week, and counts in the objective', (chip) => {
      const problem = aProblem({ ...peak, team: { chips: [only(chip)] } });
      const gameweek = problem.gameweeks[2];
      const credited = choose({ ...problem, chipCredits: [{ chip, gameweek, value: 20 }] });
      expect(chipsOf(credited)).toEqual([null, null, chip]);
      expect(credited.objective).toBeCloseTo(best({ ...problem, forcedChips: { [gameweek]: chip } }).objective + 20, 5);
    });

    test("each half's chip is played in its own half", () => {
      const team = { chips: [only('tc'), only('tc', 20, 38)] };
      const problem = aProblem({ first: 18, weeks: 4, team, players: { 8: { points: [8, 9, 3, 5] } } });
      expect(chipsOf(choose(problem))).toEqual([null, 'tc', null, 'tc']);
    });

    test('free hits do not come in consecutive gameweeks, even across the halves', () => {
      const players = { 23: { points: [0, 20, 0] }, 24: { points: [0, 0, 15] }, 25: { points: [3, 0, 0] } };
      const changes = { first: 18, players, settings: { noTransferGameweeks: [18, 19, 20] } };
      const team = { chips: [only('fh'), only('fh', 20, 38)] };
      expect(chipsOf(choose(aProblem({ ...changes, team })))).toEqual([null, 'fh', null]);
    });

    test('on a free hit, a player who was sold costs his full price', () => {
      const players = { 8: { price: 100, points: [0, 30] }, 23: { price: 90, points: [30, 0] } };
      const changes = { weeks: 2, players, held: { 8: { sellingPrice: 90 } }, forcedChips: { 6: 'fh' } };
      const [real, simplified] = [false, true].map(
        (freeHitAtFirstPrices) => best(aProblem({ ...changes, settings: { freeHitAtFirstPrices } })).weeks,
      );
      expect([simplified[0].in, simplified[1].captain]).toEqual([[23], 8]);
      expect([real[0].in, real[1].squad.includes(8)]).toEqual([[23], false]);
    });
  });

  describe('controls', () => {
    const under = (controls, changes = {}) => best({ ...aProblem(changes), controls })?.weeks;

    test('a locked player is kept or bought, and a banned one sold or passed over', () => {
      const weeks = under({ locked: [8, 18], banned: [13, 23] }, { players: { 8: { points: [0, 0, 0] }, 23: star } });
      for (const { squad } of weeks) expect([8, 18, 13, 23].filter((id) => squad.includes(id))).toEqual([8, 18]);
    });

    test('a booked transfer is made in its week, and no sooner', () => {
      const booked = [
        { gameweek: 6, id: 23, direction: 'in' },
        { gameweek: 6, id: 9, direction: 'out' },
      ];
      const weeks = under({ booked }, { players: { 23: star } });
      expect(weeks.map((week) => [week.in, week.out])).toEqual([
        [[], []],
        [[23], [9]],
        [[], []],
      ]);
    });

    test('a chip keeps to the weeks that are allowed', () => {
      const problem = aProblem({ players: { 8: { points: [5, 9, 7] } } });
      const { weeks } = choose({ ...problem, controls: { chipGameweeks: { tc: [5, 7], wc: [], fh: [], bb: [] } } });
      expect(weeks.map(({ chip }) => chip)).toEqual([null, null, 'tc']);
    });

    test('controls that cannot be met give no plan', () => {
      expect(under({ locked: [23], banned: [23] })).toBeUndefined();
      expect(under({ locked: [23] }, { players: { 23: { price: 51 } } })).toBeUndefined();
      expect(under({ banned: [3, 4, 5] }, { settings: { maxHitsPerWeek: 1 } })).toBeUndefined();
    });

    test('aversion to variance gives the armband to the steadier player', () => {
      const players = { 8: { points: [9], risk: [30] }, 9: { points: [7], risk: [4] } };
      const settings = { risk: { measure: 'variance', aversion: 0.05 } };
      expect(best(aProblem({ weeks: 1, players, settings })).weeks[0]).toMatchObject({ captain: 9, vice: 8 });
    });
  });

  test('free transfers are topped up in a special week', () => {
    const players = Object.fromEntries([23, 24, 25, 26].map((id) => [id, { points: [0, 9, 9] }]));
    const { weeks } = best(aProblem({ first: 15, players, settings: { maxHitsPerWeek: 0 } }));
    expect(weeks[1]).toMatchObject({ freeTransfers: 5, hits: 0, squad: expect.arrayContaining([23, 24, 25, 26]) });
  });

  test('twelve weeks are planned', () => {
    const players = { 23: { points: [...Array(11).fill(0), 30] } };
    expect(best(aProblem({ weeks: 12, players })).weeks[11].captain).toBe(23);
  });
});
