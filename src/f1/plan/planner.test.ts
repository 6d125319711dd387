import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { affordableTeams, exactPlan, problemFor } from '../../../test/support/f1-exact.ts';
import { demoF1, demoF1Team } from '../../demo/f1.ts';
import { marketOf, snapshotAt } from '../data/snapshot.ts';
import { autopilotGain, finalFixValuer } from '../forecast/draws.ts';
import { forecast } from '../forecast/index.ts';
import { CHIPS } from '../rules/chips.ts';
import { brokenRules } from './check.ts';
import { keptTogether, keptValue } from './chips.ts';
import { planRaces } from './planner.ts';
import { teamAfter } from './team-after.ts';
import { createValuer } from './worth.ts';

const archive = await demoF1().archive();
const atLock = (round) =>
  snapshotAt(archive, archive.races.find((race) => race.season === 2026 && race.round === round).lockAt);
const snapshot = atLock(9);
const expected = forecast(snapshot, { horizon: 3, weekends: 100 });
const team = demoF1Team();
const owned = [...team.drivers, ...team.constructors];

/** Tries every team and chip in every race. */
function bruteForce(problem, chips) {
  const teams = affordableTeams(problem);
  const { field, growth } = createValuer(problem, 1000);
  const everyTeam = affordableTeams({ ...problem, budget: Infinity });
  const remembered = (work) => {
    const results = new Map();
    return (...args) => {
      const key = JSON.stringify(args);
      if (!results.has(key)) results.set(key, work(...args));
      return results.get(key);
    };
  };
  const pointsOf = remembered((lineup, race, chip) => field(lineup, race, chip).points);
  const best = remembered((race, held, free, inHand) => {
    const values = chips.filter(({ chip }) => inHand.includes(chip)).map((outlook) => outlook.keptValue);
    if (race === problem.forecast.races.length) return keptTogether(values, problem.racesAfter);
    const options = [null, ...inHand].flatMap((chip) =>
      (chip === 'limitless' ? everyTeam : teams).map((lineup) => {
        const transfers = lineup.filter((id) => !held.includes(id)).length;
        const isFree = chip === 'limitless' || chip === 'wildcard';
        const kept = chip === 'limitless' ? held : lineup;
        const penalty = isFree ? 0 : 10 * Math.max(0, transfers - free);
        const left = inHand.filter((other) => other !== chip);
        const later = best(race + 1, kept, !isFree && transfers < free ? 3 : 2, left);
        return pointsOf(lineup, race, chip) + problem.moneyWorth[race] * growth(kept, race) - penalty + later;
      }),
    );
    return Math.max(...options);
  });
  const allKept = keptTogether(
    chips.map((outlook) => outlook.keptValue),
    problem.racesAfter,
  );
  return best(0, owned, problem.freeTransfers, problem.chips) - allKept;
}

test('through every team the search equals brute force, and the planner never beats it', { timeout: 60_000 }, () => {
  const cases = fc.record({
    others: fc.shuffledSubarray([1, 2, 4, 5, 6, 7, 9, 12, 17, 19], { minLength: 2, maxLength: 2 }),
    chips: fc.subarray([...CHIPS], { maxLength: 3 }),
    shifts: fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 30, maxLength: 30 }),
    freeTransfers: fc.integer({ min: 0, max: 3 }),
    bank: fc.integer({ min: 0, max: 200 }),
  });
  fc.assert(
    fc.property(cases, ({ others, chips, shifts, freeTransfers, bank }) => {
      const assets = expected.assets
        .filter(({ asset }) => [...owned, ...others, 104].includes(asset.id))
        .map((entry, index) => ({
          ...entry,
          races: entry.races.map((own, race) => ({ ...own, mean: own.mean + shifts[3 * index + race] })),
        }));
      const small = { ...expected, assets };
      const mine = { ...team, freeTransfers, bank, chipsUsed: CHIPS.filter((chip) => !chips.includes(chip)) };
      const planning = planRaces(snapshot, small, mine);
      const problem = problemFor(snapshot, small, mine);
      const optimum = bruteForce(problem, planning.chips);
      expect(exactPlan(problem, planning).expectedPoints).toBeCloseTo(optimum, 4);
      expect(planning.plans[0].expectedPoints).toBeLessThan(optimum + 1e-4);
      expect(planning.plans[0].expectedPoints).toBeGreaterThan(optimum - 5);
    }),
    { numRuns: 15 },
  );
});

describe('plans', { timeout: 30_000 }, () => {
  const plan = (options, mine = team) => planRaces(snapshot, expected, mine, { effort: 'low', ...options });

  test('are ranked, and differ in the next race', () => {
    const { plans, hold } = plan({ top: 12 });
    const worths = plans.map(({ expectedPoints }) => expectedPoints);
    expect(worths).toEqual(worths.toSorted((one, other) => other - one));
    expect(new Set(plans.map(({ rounds: [next] }) => `${next.in} ${next.out} ${next.chip}`)).size).toBe(12);
    expect(hold.rounds[0].transfers).toBe(0);
  });

  test('keep to locks and bans, which can rule out holding', () => {
    const { plans, hold } = plan({ locks: [19], bans: [3] }, { ...team, bans: [101] });
    for (const { drivers, constructors } of plans.flatMap(({ rounds }) => rounds)) {
      expect([drivers.includes(19), drivers.includes(3), constructors.includes(101)]).toEqual([true, false, false]);
    }
    expect(hold).toBeNull();
    expect(() => plan({ locks: [1, 2, 3, 101, 102] })).toThrow(/^locks: no team/);
  });

  test('spend chips in the last races, when keeping them is worth nothing', () => {
    const late = atLock(snapshot.upcoming.at(-1).round - 2);
    const { plans, chips } = planRaces(late, forecast(late, { weekends: 100 }), team, { effort: 'low' });
    expect(chips.map((outlook) => outlook.keptValue)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(plans[0].rounds.filter(({ chip }) => chip !== null)).toHaveLength(3);
    expect(keptValue('wildcard', 10)).toBeGreaterThan(keptValue('wildcard', 2));
  });

  test('work on a model without draws', () => {
    const { chips } = planRaces(snapshot, forecast(snapshot, { model: 'blend' }), team, { effort: 'low' });
    const gainOf = (wanted) => chips.find(({ chip }) => chip === wanted).gains[0];
    expect([gainOf('autopilot') > 0, gainOf('finalFix')]).toEqual([true, 0]);
  });

  test('leave the old team and no carry-over after Limitless, which stays played until the lock', () => {
    const [next] = plan({ play: 'limitless' }).plans[0].rounds;
    const after = teamAfter(team, expected.races[0], next, 3);
    expect(after).toMatchObject({ drivers: team.drivers, bank: team.bank, freeTransfers: 2, chipsUsed: ['limitless'] });
    expect(plan({}, after).plans[0].rounds[0]).toEqual(next);
  });

  test.each([
    [{ chip: 'wildcard', penalty: 10 }, 'extra transfers are paid for'],
    [{ chip: 'extraBoost' }, 'the 3x is on another driver, under its chip'],
    [{ chip: 'noNegative' }, 'a chip is played once'],
    [{ drivers: [1, 2, 3, 4, 5], constructors: [101, 102] }, 'within the budget'],
    [{ boost: 101 }, 'the boost is on a driver of the team'],
  ])('with %j fail the checker', (change, rule) => {
    const [first, second] = plan({ play: 'noNegative' }).plans[0].rounds;
    const rounds = [first, { ...second, chip: null, extraBoost: null, ...change }];
    const broken = brokenRules(rounds, marketOf(snapshot).assets, problemFor(snapshot, expected, team));
    expect(broken).toContain(`round 10: ${rule}`);
  });
});

describe('from draws', () => {
  const repeated = (values) => Float32Array.from({ length: 4000 }, (_, weekend) => values[weekend % values.length]);
  const drawsOf = (...drivers) => ({
    weekends: 4000,
    assets: new Map(
      drivers.map(([points, early = [0]], id) => [
        id,
        { points: repeated(points), pointsByQualifying: repeated(early) },
      ]),
    ),
  });
  const market = [0, 1].map((id) => ({ id, kind: 'driver', price: 100 + id }));
  const fixWorth = (draws, bank) => finalFixValuer(draws, market, () => true, 4000)([market[0]], [0], 0, bank);

  test('Autopilot gains what the best driver has over the chosen one', () => {
    expect(autopilotGain(drawsOf([[30, -10]], [[5]]), [0, 1], 0, 4000)).toBe(7.5);
  });

  test('Final Fix gains from what qualifying shows, within the budget, and not from the race', () => {
    const shown = drawsOf(
      [
        [40, -10],
        [10, 0],
      ],
      [[5]],
    );
    expect(fixWorth(shown, 1)).toBeCloseTo(15, 0);
    expect(fixWorth(shown, 0)).toBe(0);
    expect(fixWorth(drawsOf([[30, -10]], [[5]]), 1)).toBe(0);
  });
});
