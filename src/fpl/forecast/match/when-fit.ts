/**
 * A fit player's chances of each of `PARTS`. Boosted trees and a small neural network err differently, so their scores
 * are averaged. His log odds z of starting then become
 *
 *   z' = sharpness(weeks ahead) × (z + freshness × (β·OPENING_FEATURES - z))
 *
 * As a season opens, managers have seen the friendlies and the model has not, so ownership says much more than it does
 * later. Openings are too few for the learners to find that out: β is a logistic regression on them alone.
 */
import { featureTable } from '../../../math/features.ts';
import { type Network, networkPredictor } from '../../../math/network.ts';
import { dot } from '../../../math/regression.ts';
import { type Forest, forestPredictor, softmax } from '../../../math/trees.ts';
import { SELECTION_FEATURES } from './selection.ts';
import type { Standing } from './standing.ts';

export interface Learners {
  readonly forest: Forest;
  readonly network: Network;
}

export interface SelectionParameters extends Learners {
  readonly opening: Readonly<Record<(typeof OPENING_FEATURES.names)[number], number>>;
}

export const OPENING_FEATURES = featureTable({
  logOdds: ({ logOdds }: { logOdds: number; standing: Standing }) => logOdds,
  constant: () => 1,
  ownership: ({ standing }) => Math.log(standing.ownershipOverRival),
  cheapest: ({ standing }) => Number(standing.cheapest),
});

/** Leaves the learners' odds as they are. */
export const NO_OPENING = { logOdds: 1, constant: 0, ownership: 0, cheapest: 0 };

/**
 * On seasons that they have not seen, the learners are too timid about the next gameweek and too sure of later ones.
 * Sharpness falls from `next` towards `later` over about this many weeks. Chosen on 2022-23 and 2023-24.
 */
const SHARPNESS = { next: 1.07, later: 0.89, weeks: 2.5 };

/** @returns A function of a row of `selectionFeatures`, and of the gameweeks between the next one and the match. */
export function chancesWhenFit(
  parameters: SelectionParameters,
): (features: ArrayLike<number>, standing: Standing, weeksAhead: number) => number[] {
  const chancesOf = ensembleOf(parameters);
  const opening = OPENING_FEATURES.ordered(parameters.opening);
  return (features, standing, weeksAhead) => {
    const chances = chancesOf(features);
    const logOdds = startLogOdds(chances);
    const openingShift = dot(opening, OPENING_FEATURES.vector({ logOdds, standing })) - logOdds;
    const sharpness = SHARPNESS.later + (SHARPNESS.next - SHARPNESS.later) * Math.exp(-weeksAhead / SHARPNESS.weeks);
    const oddsRatio = Math.exp(sharpness * (logOdds + standing.freshness * openingShift) - logOdds);
    const [absent, substitute, early, full] = chances;
    const total = absent + substitute + oddsRatio * (early + full);
    return [absent / total, substitute / total, (oddsRatio * early) / total, (oddsRatio * full) / total];
  };
}

export function ensembleOf({ forest, network }: Learners): (features: ArrayLike<number>) => number[] {
  const [byForest, byNetwork] = [
    forestPredictor(forest, SELECTION_FEATURES),
    networkPredictor(network, SELECTION_FEATURES),
  ];
  return (features) => {
    const others = byNetwork(features);
    return softmax(byForest(features).map((score, part) => (score + others[part]) / 2));
  };
}

export function startLogOdds([absent, substitute, early, full]: readonly number[]): number {
  return Math.log((early + full) / (absent + substitute));
}
