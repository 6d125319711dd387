/**
 * The `fused` model: `kalman`, `hmm` and `enriched`, with the weights under which their past errors were least.
 * Its variance is that of the mixture, so it grows where they disagree.
 */
import { sumBy } from '../../../math/statistics.ts';
import { enrichedForm } from './enriched.ts';
import type { PlayerForm } from './history.ts';
import { hmmForm } from './hmm.ts';
import { kalmanForm } from './kalman.ts';
import type { FormParameters, FormReading } from './types.ts';

export const MEMBERS = [kalmanForm, hmmForm, enrichedForm] as const;

export function fusedForm(form: PlayerForm, parameters: FormParameters): FormReading {
  const readings = MEMBERS.map((member) => member(form, parameters));
  const [{ formLevel }, { formState }] = readings;
  return {
    formLevel,
    formState,
    estimate: (context) => {
      const parts = readings.map((reading, index) => {
        const { mean, variance } = reading.estimate(context);
        return { mean, variance, weight: parameters.weights[index] };
      });
      const mean = sumBy(parts, (part) => part.weight * part.mean);
      return { mean, variance: sumBy(parts, (part) => part.weight * (part.variance + (part.mean - mean) ** 2)) };
    },
  };
}
