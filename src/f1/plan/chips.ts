import { normalCdf } from '../../math/normal.ts';
import { mean, sum } from '../../math/statistics.ts';
import type { Chip } from '../rules/types.ts';

/** These two answer to surprises, so the races in view say nothing of what they will gain in later ones. In points. */
const SURPRISES: Readonly<Partial<Record<Chip, { usual: number; spread: number }>>> = {
  wildcard: { usual: 10, spread: 10 },
  finalFix: { usual: 6, spread: 7 },
};
/** How much the other chips' gains vary from race to race, as a share of their mean. Sprints are most of it. */
const RELATIVE_SPREAD = 0.15;
/** Budgets grow through a season, which leaves Limitless less to add later. */
const LATER_LIMITLESS = 0.8;

/**
 * What a chip is worth with so many races still to choose from: each race offers a normal gain, which is taken if it
 * beats waiting. With no race left it is worth nothing.
 * @param gains What it would gain in the races in view.
 */
export function keptValue(chip: Chip, races: number, gains: readonly number[] = []): number {
  const level = gains.length > 0 ? mean(gains) * (chip === 'limitless' ? LATER_LIMITLESS : 1) : 0;
  const { usual, spread } = SURPRISES[chip] ?? { usual: level, spread: RELATIVE_SPREAD * level };
  if (spread <= 0) return 0;
  let value = 0;
  for (let race = 0; race < races; race++) {
    const edge = (usual - value) / spread;
    value += spread * (edge * normalCdf(edge) + Math.exp(-(edge ** 2) / 2) / Math.sqrt(2 * Math.PI));
  }
  return value;
}

/** A race takes one chip, so only as many count as there are races. */
export function keptTogether(values: readonly number[], races: number): number {
  return sum(values.toSorted((one, other) => other - one).slice(0, races));
}
