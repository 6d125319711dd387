import type { Random } from './random.ts';

/** E[floor(N / size)] for a Poisson count: the expected number of full groups. */
export function expectedGroups(mean: number, size: number): number {
  let [chance, covered, groups] = [Math.exp(-mean), 0, 0];
  for (let count = 0; covered < 1 - 1e-9 && count < 200; count++) {
    groups += chance * Math.floor(count / size);
    covered += chance;
    chance *= mean / (count + 1);
  }
  return groups;
}

/** P(N ≥ threshold) for a negative binomial count with variance mean + dispersion × mean². 0 gives the Poisson. */
export function chanceOfAtLeast(threshold: number, mean: number, dispersion: number): number {
  if (!Number.isFinite(threshold)) return 0;
  let chance = dispersion > 0 ? (1 + dispersion * mean) ** (-1 / dispersion) : Math.exp(-mean);
  let below = 0;
  for (let count = 0; count < threshold; count++) {
    below += chance;
    chance *= (mean * (1 + dispersion * count)) / ((count + 1) * (1 + dispersion * mean));
  }
  return Math.max(0, 1 - below);
}

/** A Poisson count by inversion. d3-random needs a closure for each mean, which a hot loop cannot afford. */
export function drawPoisson(mean: number, random: Random): number {
  let left = random();
  let chance = Math.exp(-mean);
  let count = 0;
  while (left >= chance && chance > 0) {
    left -= chance;
    chance *= mean / ++count;
  }
  return count;
}
