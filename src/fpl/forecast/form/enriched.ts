/**
 * The `enriched` model: a ridge regression for each position, on a quick and a slow moving average of points, minutes,
 * xG, xA, BPS and the like, on price, and on the match: venue, goals for, and the chance of a clean sheet.
 */
import { dot } from '../../../math/regression.ts';
import { MEASURES, type Measure, movingAverages, type PlayerForm } from './history.ts';
import { priceFeatures } from './newcomers.ts';
import type { FormParameters, FormReading, MatchContext } from './types.ts';

/** A role shows in a match or two, and ability over half a season. */
export const QUICK_MEMORY = 0.5;
const SLOW_MEMORY = 0.94;

/** A regular's usual figures. They put all features on one scale, so that one penalty suits them all. */
const USUAL: Readonly<Record<Measure, number>> = {
  points: 3,
  minutes: 90,
  played: 1,
  playedHour: 1,
  expectedGoals: 0.2,
  expectedAssists: 0.15,
  bps: 15,
  influence: 20,
  creativity: 15,
  threat: 15,
  bonus: 0.5,
  saves: 3,
};
const USUAL_GOALS = 1.4;
const SCALES = MEASURES.map((measure) => USUAL[measure]);
const [POINTS, MINUTES] = [MEASURES.indexOf('points'), MEASURES.indexOf('minutes')];

export function enrichedForm(form: PlayerForm, { enriched }: Pick<FormParameters, 'enriched'>): FormReading {
  const { mean: coefficients, dispersion } = enriched[form.player.position];
  const featuresFor = enrichedFeatures(form);
  return {
    estimate: (context) => {
      const mean = Math.max(0, dot(coefficients, featuresFor(context)));
      return { mean, variance: dispersion * mean };
    },
  };
}

export function enrichedFeatures({ player, availableWeeks: weeks }: PlayerForm): (context: MatchContext) => number[] {
  const [quick, slow] = [QUICK_MEMORY, SLOW_MEMORY].map((kept) =>
    movingAverages(weeks, kept).map((average, index) => average / SCALES[index]),
  );
  const role = quick[MINUTES];
  const [, price] = priceFeatures(player);
  const unknown = 1 / (1 + weeks.length) ** 2;
  const latest = (weeks.at(-1)?.minutes ?? 0) / USUAL.minutes;
  const own = [1, price, role * price, unknown, unknown * price, latest, role * slow[POINTS]].concat(quick, slow);
  return ({ home, goalsFor, goalsAgainst }) => {
    const attack = goalsFor - USUAL_GOALS;
    const cleanSheet = 4 * (Math.exp(-goalsAgainst) - Math.exp(-USUAL_GOALS));
    return own.concat(role * (home ? 0.5 : -0.5), role * attack, slow[POINTS] * attack, role * cleanSheet);
  };
}
