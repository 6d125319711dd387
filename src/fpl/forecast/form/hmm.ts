/**
 * The `hmm` model: a player moves between five states of form, each with its own points, minutes, BPS and xG + xA.
 * His position's model is the prior, and Baum-Welch moves it towards his own weeks.
 *
 *   points = Σ over states of (the chance of that state by then × its mean points)
 */
import { filterStates, fitHmm, stepStates } from '../../../math/hmm.ts';
import { dot } from '../../../math/regression.ts';
import type { FormState } from '../types.ts';
import type { FormWeek, PlayerForm } from './history.ts';
import type { FormParameters, FormReading } from './types.ts';

const FORM_STATES: readonly FormState[] = ['injured', 'slump', 'average', 'good', 'star'];

/** In the order of `emissionOf`. Weeks without minutes are all alike, and their state would collapse without these. */
export const LEAST_VARIANCES = [0.25, 25, 4, 0.005];
/** The position's model counts as this many of a player's own weeks in each state. */
const OWN_FIT = { priorCount: 10, iterations: 1, leastVariances: LEAST_VARIANCES };

export function emissionOf({ points, minutes, bps, expectedGoals, expectedAssists }: FormWeek): number[] {
  return [points, minutes, bps, expectedGoals + expectedAssists];
}

export function hmmForm(form: PlayerForm, { hmm }: Pick<FormParameters, 'hmm'>): FormReading {
  const { player, weeks, availableWeeks } = form;
  const observations = availableWeeks.map(emissionOf);
  const model = fitHmm([observations], hmm[player.position], OWN_FIT);
  const now = filterStates(model, observations).at(-1);
  const ahead = [now ? stepStates(model, now) : model.initial];
  const points = model.means.map(([mean]) => mean);
  const squares = model.variances.map(([variance], state) => variance + points[state] ** 2);
  // The forecast is for when he is available, but the state that is reported counts the weeks that he was out.
  const actual = weeks.length === availableWeeks.length ? now : filterStates(model, weeks.map(emissionOf)).at(-1);
  return {
    formState: actual && FORM_STATES[actual.indexOf(Math.max(...actual))],
    estimate: ({ weeksAhead }) => {
      while (ahead.length <= weeksAhead) ahead.push(stepStates(model, ahead[ahead.length - 1]));
      const mean = dot(ahead[weeksAhead], points);
      return { mean: Math.max(0, mean), variance: dot(ahead[weeksAhead], squares) - mean ** 2 };
    },
  };
}
