/**
 * The `kalman` model: a player's points a match are a level that takes a random walk, seen through noise that is
 * learned from his own scores. The level starts at what newcomers of his position and price score.
 */
import { smoothLevel } from '../../../math/level-filter.ts';
import type { PlayerForm } from './history.ts';
import { newcomerAverage } from './newcomers.ts';
import type { FormParameters, FormReading } from './types.ts';

/** Price and position place a newcomer's level to within about a point. */
const PRIOR_VARIANCE = 1;

export function kalmanForm(form: PlayerForm, parameters: Pick<FormParameters, 'kalman' | 'newcomers'>): FormReading {
  const { drift, noise, adaptation } = parameters.kalman;
  const prior = { mean: newcomerAverage(form.player, 'points', parameters), variance: PRIOR_VARIANCE, noise };
  const points = form.availableWeeks.map((week) => week.points);
  const levels = smoothLevel(points, { prior, drift, adaptation });
  const now = levels.at(-1) ?? prior;
  return {
    formLevel: levels.map((level) => level.mean),
    estimate: ({ weeksAhead }) => ({
      mean: Math.max(0, now.mean),
      variance: now.variance + drift * (weeksAhead + 1) + now.noise,
    }),
  };
}
