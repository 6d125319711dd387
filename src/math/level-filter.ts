/**
 * A Kalman filter for one level that wanders, with noise that it learns as it goes.
 *
 *   level ← level + N(0, drift)      value = level + N(0, noise)
 *   noise ← noise + adaptation × (residual² + the level's variance - noise)
 */

/** A belief about the level. */
export interface Level {
  readonly mean: number;
  readonly variance: number;
  /** The variance of a value around the level. */
  readonly noise: number;
}

export interface LevelModel {
  /** The belief before any value. */
  readonly prior: Level;
  /** The variance of one step of the level. */
  readonly drift: number;
  /** How fast the noise follows the residuals, from 0 (never) to 1. */
  readonly adaptation: number;
}

/** The belief after each value, from that value and those before it. */
export function filterLevel(values: readonly number[], { prior, drift, adaptation }: LevelModel): Level[] {
  let level = prior;
  return values.map((value) => {
    const predictedVariance = level.variance + drift;
    const gain = predictedVariance === 0 ? 0 : predictedVariance / (predictedVariance + level.noise);
    const mean = level.mean + gain * (value - level.mean);
    const variance = (1 - gain) * predictedVariance;
    level = { mean, variance, noise: level.noise + adaptation * ((value - mean) ** 2 + variance - level.noise) };
    return level;
  });
}

/** The belief at each value, from all of them (Rauch-Tung-Striebel). It looks ahead, so it describes and never forecasts. */
export function smoothLevel(values: readonly number[], model: LevelModel): Level[] {
  const levels = filterLevel(values, model);
  for (let step = levels.length - 2; step >= 0; step--) {
    const { mean, variance, noise } = levels[step];
    const predictedVariance = variance + model.drift;
    const gain = predictedVariance === 0 ? 0 : variance / predictedVariance;
    levels[step] = {
      mean: mean + gain * (levels[step + 1].mean - mean),
      variance: variance + gain ** 2 * (levels[step + 1].variance - predictedVariance),
      noise,
    };
  }
  return levels;
}
