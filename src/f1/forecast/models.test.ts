// The cases that every F1 model has to pass.
import { describe, expect, test } from 'vitest';
import { demoF1 } from '../../demo/f1.ts';
import { snapshotAt } from '../data/snapshot.ts';
import { forecast, MODELS } from './index.ts';

const demo = await demoF1().archive();
const lockOf = (season, round) => demo.races.find((race) => race.season === season && race.round === round).lockAt;
const LOCK = lockOf(2026, 9);
const drivers = demo.markets[0].assets.filter(({ kind }) => kind === 'driver');
const [star, tail] = [drivers[0], drivers.at(-1)];

const mapFacts = (archive, list, isWanted, change) => ({
  ...archive,
  [list]: archive[list].map((fact) => (isWanted(fact) ? { ...fact, ...change(fact) } : fact)),
});
const in2026 = ({ season }) => season === 2026;
const withAssets = (change) => mapFacts(demo, 'markets', in2026, ({ assets }) => ({ assets: assets.flatMap(change) }));

/** Every fact that became known after the moment, turned upside down. */
function rewrittenAfter(moment) {
  const isLater = ({ knownAt }) => knownAt > moment;
  const changes = {
    results: ({ placings }) => ({ placings: placings.map((car) => ({ ...car, position: 21 - car.position })) }),
    official: ({ scores }) => ({ scores: scores.map((score) => ({ ...score, points: 99 - score.points })) }),
    markets: ({ assets }) => ({ assets: assets.map((asset) => ({ ...asset, price: 400 - asset.price })) }),
    components: () => ({ overtakes: { [tail.ergastId]: 50 }, pitPoints: {}, driverOfTheDay: tail.ergastId }),
  };
  return Object.entries(changes).reduce((archive, [list, change]) => mapFacts(archive, list, isLater, change), demo);
}

describe.each(MODELS)('the %s model', (model) => {
  const run = (archive, at = LOCK, more = {}) =>
    forecast(snapshotAt(archive, at), { model, horizon: 2, weekends: 400, ...more });
  const nextOf = ({ assets }, id) => assets.find(({ asset }) => asset.id === id).races[0];
  const expectSound = ({ assets }) => {
    for (const { mean, variance, low, high, noNegativeMean } of assets.flatMap(({ races }) => races)) {
      expect(Math.abs(mean)).toBeLessThan(150);
      expect(variance).toBeGreaterThanOrEqual(0);
      expect(high).toBeGreaterThanOrEqual(low);
      expect(noNegativeMean).toBeGreaterThanOrEqual(Math.max(0, mean) - 1e-9);
    }
  };

  test('gives every listed asset a spread in every race, and puts the quick ahead of the slow', () => {
    const result = run(demo);
    expectSound(result);
    expect(result.assets.map(({ races }) => races.map(({ round }) => round))).toEqual(Array(30).fill([9, 10]));
    expect(nextOf(result, star.id).mean).toBeGreaterThan(nextOf(result, tail.id).mean + 10);
  });

  test('sees nothing after the lock, though the same changes made earlier do move it', () => {
    const { assets } = run(demo);
    expect(run(rewrittenAfter(LOCK)).assets).toEqual(assets);
    expect(nextOf(run(rewrittenAfter(lockOf(2026, 8))), star.id)).not.toEqual(nextOf({ assets }, star.id));
  });

  test.each([1, 2, 9])('works in round %i for a new user, who has no earlier markets', (round) => {
    const [markets, official, components] = [demo.markets, demo.official, demo.components].map((all) =>
      all.filter(in2026),
    );
    const result = run({ ...demo, markets, official, components }, lockOf(2026, round));
    expectSound(result);
    expect(nextOf(result, star.id).mean).toBeGreaterThan(nextOf(result, tail.id).mean);
  });

  test('expects the penalty for absence of a driver without a seat', () => {
    const result = run(withAssets((asset) => ({ ...asset, active: asset.id !== star.id })));
    const { races, basis } = result.assets.find(({ asset }) => asset.id === star.id);
    expect([basis, ...races.map(({ mean }) => mean)]).toEqual(['absent', -25, -35]);
  });

  test('copes with a missing qualifying row, a car without a time and a shared position', () => {
    const isQualifying = ({ session }) => session === 'qualifying';
    const flawed = mapFacts(demo, 'results', isQualifying, ({ placings: [, second, third, ...rest] }) => ({
      placings: [{ ...second, outcome: 'unclassified' }, { ...third, position: 4 }, ...rest],
    }));
    expectSound(run(flawed));
    expectSound(run(flawed, LOCK + 3 * 3_600_000, { locked: true }));
  });

  test('follows a driver to a better car', () => {
    const swap = (one, other) => ({ ...one, id: 900 + one.id, constructorId: other.constructorId, price: other.price });
    const moved = withAssets((asset) =>
      asset.id === tail.id ? swap(tail, star) : asset.id === star.id ? swap(star, tail) : asset,
    );
    const opening = lockOf(2026, 1);
    expect(nextOf(run(moved, opening), 900 + tail.id).mean).toBeGreaterThan(
      nextOf(run(demo, opening), tail.id).mean + 5,
    );
  });

  test('keeps a renamed team’s history', () => {
    const renamed = (name) =>
      Object.fromEntries(
        Object.entries(demo).map(([list, facts]) => [
          list,
          facts.map((fact) =>
            JSON.parse(JSON.stringify(fact).replaceAll(`"${star.constructorId}"`, `"${name(fact)}"`)),
          ),
        ]),
      );
    const means = (archive) => run(archive, lockOf(2026, 1)).assets.map(({ value }) => value);
    expect(means(renamed((fact) => (in2026(fact) ? 'audi' : 'sauber')))).toEqual(means(renamed(() => 'audi')));
    const unheardOf = renamed((fact) => (in2026(fact) ? 'newname' : 'oldname'));
    expect(means(unheardOf)).toEqual(means(renamed(() => 'newname')));
  });

  test('gives a new team and its rookies a modest prior', () => {
    const newcomer = (id, kind, ergastId) => ({ ...tail, id, kind, ergastId, constructorId: 'startup' });
    const entrants = [
      newcomer(901, 'driver', 'one'),
      newcomer(902, 'driver', 'two'),
      newcomer(903, 'constructor', 'startup'),
    ];
    const result = run(
      withAssets((asset) => (asset.id === tail.id ? [asset, ...entrants] : asset)),
      lockOf(2026, 1),
    );
    expectSound(result);
    expect(nextOf(result, 901).mean).toBeGreaterThan(-5);
    expect(nextOf(result, 901).mean).toBeLessThan(10);
    expect(nextOf(result, 903).mean).toBeLessThan(nextOf(result, 101).mean / 2);
  });

  test('says so when the season is over', () => {
    expect(() => run(demo, Date.UTC(2026, 11, 31))).toThrow(/no race to plan for/);
  });
});
