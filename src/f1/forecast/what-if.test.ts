import { expect, test } from 'vitest';
import { demoF1 } from '../../demo/f1.ts';
import { sum } from '../../math/statistics.ts';
import { endOf, isRound } from '../data/archive.ts';
import { snapshotAt } from '../data/snapshot.ts';
import { forecast, forecastScenarios } from './index.ts';
import { priceOutlook } from './prices/outlook.ts';

const demo = await demoF1().archive();
const race = demo.races.find(isRound({ season: 2026, round: 9 }));
const snapshot = snapshotAt(demo, race.lockAt);
const under = (whatIf, more = {}) => forecast(snapshot, { horizon: 2, weekends: 2000, whatIf, ...more });
const plain = under(undefined);
const racesOf = ({ assets }, id) => assets.find(({ asset }) => asset.id === id).races;
const drivers = plain.assets.map(({ asset }) => asset).filter(({ kind }) => kind === 'driver');
const [best] = drivers;
const team = snapshot.market.assets.find((one) => one.kind !== 'driver' && one.constructorId === best.constructorId);

test('a grid penalty leaves qualifying alone, and gives a slow car places to gain', () => {
  const { id } = drivers[12];
  const penalised = under({ gridPenalties: [{ driver: id, places: 30 }] });
  const [before, after] = [plain, penalised].map(({ draws }) => draws[0].assets.get(id));
  expect(sum(after.pointsByQualifying) / 2000).toBeCloseTo(sum(before.pointsByQualifying) / 2000, 0);
  expect(racesOf(penalised, id)[0].mean).toBeGreaterThan(racesOf(plain, id)[0].mean + 2);
  expect(racesOf(penalised, id)[0].mean).toBeCloseTo(sum(after.points) / 2000);
  expect(racesOf(penalised, id)[1]).toEqual(racesOf(plain, id)[1]);
});

test('a driver who is out takes the penalty for one round, and his team races a stand-in', () => {
  const without = under({ out: [best.id] });
  expect(racesOf(without, best.id)).toEqual([expect.objectContaining({ mean: -25 }), racesOf(plain, best.id)[1]]);
  const lost = racesOf(plain, team.id)[0].mean - racesOf(without, team.id)[0].mean;
  expect(lost).toBeGreaterThan(1);
  expect(lost).toBeLessThan(racesOf(plain, best.id)[0].mean);
  const prices = priceOutlook({ ...snapshot, official: [] }, without).assets.find(({ asset }) => asset.id === best.id);
  expect(prices.expectedChanges[0]).toBe(0);
  expect(prices.expectedChanges[1]).toBeGreaterThan(-2);
  expect(racesOf(forecastScenarios(snapshot, { horizon: 1, whatIf: { out: [best.id] } })(0), best.id)[0].mean).toBe(
    -25,
  );
});

test('out after qualifying, he keeps its points and is not classified in the race', () => {
  const onGrid = snapshotAt(demo, endOf(race, 'qualifying'));
  const { draws } = forecast(onGrid, { locked: true, horizon: 1, weekends: 100, whatIf: { out: [best.id] } });
  const { points, pointsByQualifying } = draws[0].assets.get(best.id);
  expect(new Set(points)).toEqual(new Set([pointsByQualifying[0] - 20]));
});

test('rain costs the favourite and widens his range', () => {
  const [[dry], [wet]] = [plain, under({ wet: true })].map((each) => racesOf(each, team.id));
  expect(wet.mean).toBeLessThan(dry.mean - 2);
  expect(wet.variance).toBeGreaterThan(dry.variance);
});

test('a what-if for another round changes only that one', () => {
  expect(racesOf(under({ round: 10, out: [best.id] }), best.id).map(({ mean }) => mean < 0)).toEqual([false, true]);
  expect(under({ round: 8, wet: true }).assets).toEqual(plain.assets);
});

test.each([
  [{ out: [9999] }, {}, /out: 9999 is not listed/],
  [{ out: [team.id] }, {}, /not a driver with a seat/],
  [{ gridPenalties: [{ driver: best.id, places: 0 }] }, {}, /0 is not a number of places/],
  [{ round: 40, wet: true }, {}, /no round 40/],
  [{ wet: true }, { model: 'blend' }, /model: blend/],
])('refuses %j', (whatIf, more, message) => {
  expect(() => under(whatIf, more)).toThrow(message);
});
