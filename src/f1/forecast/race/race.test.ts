import { describe, expect, test } from 'vitest';
import { range } from '../../../collections.ts';
import { demoF1 } from '../../../demo/f1.ts';
import { seededRandom } from '../../../math/random.ts';
import { mean, sum } from '../../../math/statistics.ts';
import { endOf, isRound } from '../../data/archive.ts';
import { weekendOf } from '../../data/rounds.ts';
import { snapshotAt } from '../../data/snapshot.ts';
import { rulesFor } from '../../rules/seasons.ts';
import { forecast, forecastScenarios } from '../index.ts';
import { AWARD_FEATURES, PASSING_FEATURES } from './features.ts';
import { parametersFor } from './fitted/index.ts';
import { countsOf, seasonForm } from './form.ts';
import { pitStopDrawer } from './pit-stops.ts';

const demo = await demoF1().archive();
const raceOf = (round) => demo.races.find(isRound({ season: 2026, round }));
const atLock = (round, archive = demo) => snapshotAt(archive, raceOf(round).lockAt);
const options = { horizon: 1, weekends: 1000 };
const meanOf = ({ assets }, id) => assets.find(({ asset }) => asset.id === id).races[0].mean;

test.each(range(2023, 2027))('the coefficients for %i name the features of the tables', (season) => {
  const { overtakes, fastestLap, driverOfTheDay } = parametersFor(season);
  for (const named of Object.values(overtakes)) expect(Object.keys(named)).toEqual(PASSING_FEATURES.names);
  for (const named of [fastestLap, driverOfTheDay]) expect(Object.keys(named)).toEqual(AWARD_FEATURES.names);
});

test('a season gets parameters from earlier seasons only', () => {
  expect(range(2023, 2028).map((season) => parametersFor(season).through)).toEqual([
    2022, 2023, 2024, 2025, 2026, 2026,
  ]);
  expect(() => parametersFor(2022)).toThrow(/no parameters from before 2022/);
});

test('the seed fixes the weekends, whatever the horizon', () => {
  const first = (more) => forecast(atLock(9), { ...options, ...more }).draws[0].assets.get(1).points;
  expect(first({ seed: 5, horizon: 2 })).toEqual(first({ seed: 5 }));
  expect(first({ seed: 6 })).not.toEqual(first({ seed: 5 }));
});

test('draws are joint: every weekend shares out exactly the qualifying points', () => {
  const { assets } = forecast(atLock(9), options).draws[0];
  const totals = range(0, 999).map((weekend) =>
    sum(range(1, 20).map((id) => assets.get(id).pointsByQualifying[weekend])),
  );
  // 55 for the top ten, less 5 for each car without a time.
  expect(totals.filter((total) => total > 55 || total % 5 !== 0)).toEqual([]);
  expect(mean(totals)).toBeGreaterThan(50);
});

test('a sprint weekend is worth more', () => {
  const [{ races }] = forecast(atLock(9), { ...options, horizon: 2 }).assets;
  expect(races[1].mean).toBeGreaterThan(races[0].mean + 5);
});

test('opening prices are evidence of pace', () => {
  const markets = demo.markets.map((market) => ({
    ...market,
    assets: market.assets.map((asset) => (market.season === 2026 && asset.id >= 19 ? { ...asset, price: 300 } : asset)),
  }));
  const [plain, dear] = [demo, { ...demo, markets }].map((archive) =>
    meanOf(forecast(atLock(1, archive), options), 110),
  );
  expect(dear).toBeGreaterThan(plain + 5);
});

describe('once qualifying is known', () => {
  const afterQualifying = (round, archive = demo) => snapshotAt(archive, endOf(raceOf(round), 'qualifying'));

  test('its points are fixed, and the race starts from its grid', () => {
    const snapshot = afterQualifying(9);
    const [{ driverId }] = weekendOf(snapshot, raceOf(9)).qualifying;
    const { id } = snapshot.market.assets.find(({ ergastId }) => ergastId === driverId);
    const known = forecast(snapshot, { ...options, locked: true });
    expect(known.races[0].round).toBe(9);
    expect(new Set(known.draws[0].assets.get(id).pointsByQualifying)).toEqual(new Set([10]));

    const results = demo.results.map((result) =>
      isRound(raceOf(9))(result) ? { ...result, placings: result.placings.slice(1) } : result,
    );
    const fromTheBack = forecast(afterQualifying(9, { ...demo, results }), { ...options, locked: true });
    const { pointsByQualifying, points } = fromTheBack.draws[0].assets.get(id);
    expect(new Set(pointsByQualifying)).toEqual(new Set([-5]));
    // Only places gained and overtakes can take a race beyond a win with both bonuses.
    expect(Math.max(...points) + 5).toBeGreaterThan(50);
  });

  test('so is a sprint that has run, but for its overtakes', () => {
    const snapshot = afterQualifying(10);
    const { sprint, qualifying } = weekendOf(snapshot, raceOf(10));
    const [{ driverId, slot, fastestLap }] = sprint;
    const { id } = snapshot.market.assets.find(({ ergastId }) => ergastId === driverId);
    const lap = 11 - qualifying.find((placing) => placing.driverId === driverId).position;
    const { pointsByQualifying } = forecast(snapshot, { ...options, locked: true }).draws[0].assets.get(id);
    expect(Math.min(...pointsByQualifying)).toBe(8 + (slot - 1) + 5 * Number(fastestLap) + Math.max(0, lap));
  });

  test('and not before', () => {
    expect(() => forecast(atLock(9), { locked: true })).toThrow(/No round is between/);
  });
});

test('scenarios repeat, average to the forecast, and differ most when least is known', () => {
  const [opening, settled] = [1, 12].map((round) => {
    const scenario = forecastScenarios(atLock(round), { horizon: 1, weekends: 200 });
    expect(scenario(3).assets).toEqual(scenario(3).assets);
    const means = range(0, 59).map((index) => meanOf(scenario(index), 103));
    const spread = Math.sqrt(mean(means.map((each) => (each - mean(means)) ** 2)));
    const whole = meanOf(forecast(atLock(round), { horizon: 1 }), 103);
    expect(Math.abs(mean(means) - whole)).toBeLessThan((3 * spread) / Math.sqrt(means.length) + 1);
    return spread;
  });
  expect(opening).toBeGreaterThan(settled);
});

describe('this season’s form', () => {
  test('finds overtakes and pit stops in the official totals when there is no breakdown', () => {
    const components = demo.components.map((round) => ({ ...round, overtakes: undefined, pitPoints: undefined }));
    const figures = (archive) =>
      countsOf(atLock(5, archive), 2026).flatMap(({ drivers, crews }) => [
        ...drivers.map(({ overtakes }) => overtakes),
        ...crews.map(({ points }) => points),
      ]);
    expect(figures(demo)).toHaveLength(4 * 30);
    expect(figures({ ...demo, components })).toEqual(figures(demo).map((figure) => expect.closeTo(figure)));
  });

  test('learns a new level of overtaking, and a quick crew', () => {
    const { ergastId, constructorId } = demo.markets[0].assets[0];
    const components = demo.components.map((round) => ({
      ...round,
      overtakes: Object.fromEntries(Object.entries(round.overtakes).map(([id, count]) => [id, 2 * count])),
      pitPoints: { ...round.pitPoints, [constructorId]: 25 },
    }));
    const [plain, lively] = [demo, { ...demo, components }].map((all) =>
      seasonForm(atLock(6, all), parametersFor(2026)),
    );
    expect(lively.overtaking(ergastId)).toBeGreaterThan(1.6 * plain.overtaking(ergastId));
    expect(lively.pitPoints(constructorId)).toBeGreaterThan(plain.pitPoints(constructorId) + 8);
  });
});

test.each([2024, 2025])('pit-stop points of %i average what each crew is expected to score', (season) => {
  const means = season === 2024 ? [9, 6, 2, 1] : [12, 6, 3, 1];
  const draw = pitStopDrawer(means, rulesFor(season).pitStops, seededRandom(1));
  const races = range(1, 4000).map(() => {
    const points = new Uint8Array(means.length);
    draw(points);
    return points;
  });
  for (const [team, expected] of means.entries()) {
    expect(Math.abs(mean(races.map((points) => points[team])) - expected)).toBeLessThan(0.3);
  }
});
