/** What the form models share. Each says what a player scores when available; his flag is applied here, once. */

import { clamp } from '../../../math/statistics.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Forecaster } from '../assemble.ts';
import { availability } from '../availability.ts';
import { fittedBefore } from '../fitted-before.ts';
import type { Moments } from '../types.ts';
import { contextReader } from './context.ts';
import { enrichedForm, QUICK_MEMORY } from './enriched.ts';
import { FITTED } from './fitted/index.ts';
import { fusedForm } from './fused.ts';
import { formReader, type PlayerForm } from './history.ts';
import { hmmForm } from './hmm.ts';
import { kalmanForm } from './kalman.ts';
import { newcomerAverage } from './newcomers.ts';
import type { Estimate, FormModel, FormParameters } from './types.ts';

export const FORM_MODELS = Object.entries({
  kalman: kalmanForm,
  hmm: hmmForm,
  enriched: enrichedForm,
  fused: fusedForm,
}).map(([name, model]) => [name, (snapshot: Snapshot) => formForecaster(model, snapshot)] as const);

/** For `completeness`: the priors weigh about as much as this many of a player's own weeks. */
const PRIOR_WEEKS = 3;

function formForecaster(model: FormModel, snapshot: Snapshot): Forecaster {
  const parameters = fittedBefore(snapshot.season, FITTED);
  const [formOf, contextOf] = [formReader(snapshot), contextReader(snapshot)];
  return {
    match: (fixture) => {
      const { goalsFor, goalsAgainst } = contextOf(fixture, true);
      return { homeGoals: goalsFor, awayGoals: goalsAgainst };
    },
    player: (player) => {
      const form = formOf(player);
      const { estimate, ...notes } = model(form, parameters);
      const played = clamp(recentAverage(form, 'played', parameters), 0, 1);
      const minutes = Math.min(recentAverage(form, 'minutes', parameters), 90 * played);
      return {
        notes,
        completeness: form.availableWeeks.length / (form.availableWeeks.length + PRIOR_WEEKS),
        fixture: (fixture, home) => {
          const available = availability(player, fixture, snapshot);
          const { mean, variance, downside } = momentsOf(estimate(contextOf(fixture, home)), available, parameters);
          return { mean, variance, downside, minutes: available * minutes, playChance: available * played };
        },
      };
    },
  };
}

/** A missed match is one more outcome, worth 0. */
function momentsOf(estimate: Estimate, available: number, { downsideShare }: FormParameters): Moments {
  const mean = available * estimate.mean;
  const variance = available * estimate.variance + available * (1 - available) * estimate.mean ** 2;
  // Scores under 0 are rare, so a shortfall is hardly ever more than the mean.
  const shortfall = Math.min(downsideShare * estimate.variance, mean ** 2);
  const downside = Math.sqrt(Math.min(variance, available * shortfall + (1 - available) * mean ** 2));
  return { mean, variance, downside };
}

function recentAverage(form: PlayerForm, measure: 'minutes' | 'played', parameters: FormParameters): number {
  return form.availableWeeks.reduce(
    (average, week) => QUICK_MEMORY * average + (1 - QUICK_MEMORY) * week[measure],
    newcomerAverage(form.player, measure, parameters),
  );
}
