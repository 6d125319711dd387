import { columnsOf } from './features.ts';
import { sum } from './statistics.ts';

/** Boosted trees with several outputs, as plain data. Each tree's nodes are listed root first, left before right. */
export interface Forest {
  readonly outputs: number;
  /** The features that it was fitted on. */
  readonly names: readonly string[];
  /** For each node, the index in `names` of the feature that it tests, or -1 for a leaf. */
  readonly features: readonly number[];
  /** For each test: values up to this go left. */
  readonly thresholds: readonly number[];
  /** For each leaf, what it adds to each output, in units of `LEAF_UNIT`. */
  readonly leaves: readonly number[];
}

/** Leaves are whole numbers of this, which keeps a forest's file small. */
export const LEAF_UNIT = 0.002;

/**
 * A function that gives the forest's summed outputs for a row of features with these `names`. They are matched by name,
 * so a row may hold them in any order, and may hold new ones that the forest has not been fitted on.
 */
export function forestPredictor(forest: Forest, names = forest.names): (features: ArrayLike<number>) => number[] {
  const { outputs } = forest;
  const columns = columnsOf(forest.names, names);
  const tested = Int16Array.from(forest.features, (feature) => (feature < 0 ? feature : columns[feature]));
  const leaves = Float64Array.from(forest.leaves, (units) => units * LEAF_UNIT);
  const thresholds = new Float64Array(tested.length);
  // A test's right child, or where a leaf's values start.
  const links = new Int32Array(tested.length);
  const roots: number[] = [];

  let [tests, values] = [0, 0];
  const link = (node: number): number => {
    if (tested[node] < 0) {
      links[node] = values;
      values += outputs;
      return node + 1;
    }
    thresholds[node] = forest.thresholds[tests++];
    links[node] = link(node + 1);
    return link(links[node]);
  };
  for (let root = 0; root < tested.length; root = link(root)) roots.push(root);

  return (features) => {
    const sums = new Array<number>(outputs).fill(0);
    for (let node of roots) {
      while (tested[node] >= 0) node = features[tested[node]] <= thresholds[node] ? node + 1 : links[node];
      for (let output = 0; output < outputs; output++) sums[output] += leaves[links[node] + output];
    }
    return sums;
  };
}

/** Scores as chances that add up to 1. */
export function softmax(scores: readonly number[]): number[] {
  const odds = scores.map(Math.exp);
  const total = sum(odds);
  return odds.map((value) => value / total);
}
