import { groupBy, range } from '../../../collections.ts';
import { fitHmm, type Hmm } from '../../../math/hmm.ts';
import { dot, fitRidge } from '../../../math/regression.ts';
import { sumBy } from '../../../math/statistics.ts';
import { byPosition } from '../../rules/positions.ts';
import type { ByPosition, Position } from '../../rules/types.ts';
import { enrichedFeatures } from '../form/enriched.ts';
import { MEMBERS } from '../form/fused.ts';
import { emissionOf, LEAST_VARIANCES } from '../form/hmm.ts';
import { kalmanForm } from '../form/kalman.ts';
import { priceFeatures } from '../form/newcomers.ts';
import type { FormParameters } from '../form/types.ts';
import type { FormSample } from './form-samples.ts';

/** For `enriched`, whose features are all scaled to about 1. */
const RIDGE_PENALTY = 30;
/** Just enough to keep a line defined where all newcomers cost the same. */
const NEWCOMER_PENALTY = 1;
/** A player counts as a newcomer until he has this many weeks. */
const NEWCOMER_WEEKS = 3;
/** The settings that are tried; the least squared error wins. */
const KALMAN_GRID = { drifts: [0.02, 0.05, 0.12, 0.3], noises: [3, 6], adaptations: [0.02, 0.05, 0.15] };
/** The weights of `fused` are tried in steps of 5%. */
const WEIGHT_STEPS = 20;

/** What the five states mean, in points, minutes, BPS and xG + xA. Each position's fit starts here and stays near. */
const STATES: Hmm = {
  initial: [0.4, 0.2, 0.2, 0.15, 0.05],
  transitions: [
    [0.88, 0.08, 0.025, 0.01, 0.005],
    [0.25, 0.5, 0.17, 0.06, 0.02],
    [0.07, 0.12, 0.6, 0.17, 0.04],
    [0.04, 0.08, 0.25, 0.53, 0.1],
    [0.03, 0.05, 0.17, 0.25, 0.5],
  ],
  means: [
    [0, 0, 0, 0],
    [1.2, 25, 4, 0.06],
    [2.2, 80, 11, 0.1],
    [4.5, 84, 20, 0.25],
    [8, 85, 30, 0.7],
  ],
  variances: [LEAST_VARIANCES, [1, 400, 16, 0.02], [2, 200, 40, 0.02], [8, 120, 80, 0.06], [20, 100, 200, 0.25]],
};
const POSITION_FIT = { priorCount: 50, iterations: 5, leastVariances: LEAST_VARIANCES };

/** Regressions learn from all the samples, oldest first; the filters and the weights from their latest season. */
export function fitFormModels(samples: readonly FormSample[]): FormParameters {
  const latest = samples.filter(({ season }) => season === samples[samples.length - 1].season);
  const newcomers = fitByPosition(samples, fitNewcomers);
  const members = {
    newcomers,
    kalman: fitKalman(latest, newcomers),
    hmm: fitByPosition(latest, fitStates),
    enriched: fitByPosition(samples, fitEnriched),
  };
  const errors = latest.map(({ form, context, row }) =>
    MEMBERS.map((member) => row.points - member(form, members).estimate(context).mean),
  );
  const blends = range(0, WEIGHT_STEPS).flatMap((first) =>
    range(0, WEIGHT_STEPS - first).map((second) =>
      [first, second, WEIGHT_STEPS - first - second].map((steps) => steps / WEIGHT_STEPS),
    ),
  );
  const weights = leastBy(blends, (blend) => sumBy(errors, (error) => dot(blend, error) ** 2));
  const fused = errors.map((error) => dot(weights, error));
  const downsideShare = sumBy(fused, (error) => Math.min(0, error) ** 2) / sumBy(fused, (error) => error ** 2);
  return { ...members, weights, downsideShare };
}

function fitNewcomers(samples: readonly FormSample[]): FormParameters['newcomers'][Position] {
  const early = samples.filter(({ form }) => form.weeks.length < NEWCOMER_WEEKS);
  const line = (measure: (row: FormSample['row']) => number): number[] => {
    const observations = early.map(({ form, row }) => ({ features: priceFeatures(form.player), value: measure(row) }));
    return fitRidge(observations, NEWCOMER_PENALTY);
  };
  return {
    points: line((row) => row.points),
    minutes: line((row) => row.minutes),
    played: line((row) => Number(row.minutes > 0)),
  };
}

function fitKalman(samples: readonly FormSample[], newcomers: FormParameters['newcomers']): FormParameters['kalman'] {
  const { drifts, noises, adaptations } = KALMAN_GRID;
  const grid = drifts.flatMap((drift) =>
    noises.flatMap((noise) => adaptations.map((adaptation) => ({ drift, noise, adaptation }))),
  );
  const errorOf = ({ form, context, row }: FormSample, kalman: FormParameters['kalman']): number =>
    row.points - kalmanForm(form, { kalman, newcomers }).estimate(context).mean;
  return leastBy(grid, (kalman) => sumBy(samples, (sample) => errorOf(sample, kalman) ** 2));
}

function fitStates(samples: readonly FormSample[]): Hmm {
  const players = [...groupBy(samples, ({ form }) => form.player.code).values()];
  const sequences = players.map((own) => own[own.length - 1].form.availableWeeks.map(emissionOf));
  return fitHmm(sequences, STATES, POSITION_FIT);
}

function fitEnriched(samples: readonly FormSample[]): FormParameters['enriched'][Position] {
  const observations = samples.map(({ form, context, row }) => ({
    features: enrichedFeatures(form)(context),
    value: row.points,
  }));
  const mean = fitRidge(observations, RIDGE_PENALTY);
  const squaredError = sumBy(observations, ({ features, value }) => (value - dot(mean, features)) ** 2);
  return { mean, dispersion: squaredError / sumBy(observations, ({ value }) => value) };
}

function fitByPosition<Fit>(
  samples: readonly FormSample[],
  fitTo: (samples: readonly FormSample[]) => Fit,
): ByPosition<Fit> {
  return byPosition((position) => fitTo(samples.filter(({ form }) => form.player.position === position)));
}

function leastBy<Choice>(choices: readonly Choice[], lossOf: (choice: Choice) => number): Choice {
  const losses = choices.map(lossOf);
  return choices[losses.indexOf(Math.min(...losses))];
}
