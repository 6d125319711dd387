import { expect, test } from 'vitest';
import { demoF1 } from '../../../demo/f1.ts';
import { snapshotAt } from '../../data/snapshot.ts';
import { fitRaceModel } from './race.ts';
import { searchSettings } from './search.ts';

test('the search finds a minimum, keeps shares under 1, and leaves alone what the loss ignores', () => {
  const found = searchSettings(
    { drift: 0.1, winterKept: 0.8, unused: 3 },
    ({ drift, winterKept }) => 1000 * (Math.log(drift / 0.25) ** 2 - winterKept),
  );
  expect(found.drift).toBeCloseTo(0.25, 1);
  expect(found.winterKept).toBeGreaterThan(0.95);
  expect(found.winterKept).toBeLessThan(1);
  expect(found.unused).toBe(3);
});

test('the fit recovers how the demo was simulated', async () => {
  const { mishaps, overtakes, bandedPitPoints, pace } = fitRaceModel(
    snapshotAt(await demoF1().archive(), Date.UTC(2025, 7)),
  );
  // There, a car makes 2.5 overtakes and one for each place gained, and nobody has a grid penalty.
  expect(mishaps.gridPenalty).toBe(0);
  expect(overtakes.race.finished + overtakes.race.traffic / 2).toBeCloseTo(2.8, 0);
  expect(overtakes.race.placesGained).toBeGreaterThan(0.8);
  expect(Math.abs(bandedPitPoints - 4.9)).toBeLessThan(1);
  // Nor does the grid help.
  expect(pace.raceGrid).toBeLessThan(0.15);
});
