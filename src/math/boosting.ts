/**
 * Gradient boosting on histograms. Features are cut into bins once; each tree then grows leaf by leaf, always splitting
 * where the second-order gain Σ G²/(H + penalty) over all outputs is greatest. One tree serves every output.
 */
import { BINS, binEdges, binOf } from './bins.ts';
import { seededRandom } from './random.ts';
import { type Forest, LEAF_UNIT } from './trees.ts';

export interface BoostingSettings {
  readonly trees: number;
  readonly leaves: number;
  readonly learningRate: number;
  /** Pulls leaves that rest on few rows towards 0. */
  readonly penalty: number;
  /** The shares of rows and of features that each tree sees. */
  readonly rowShare: number;
  readonly featureShare: number;
}

/** Writes one row's gradient and curvature of the loss, in pairs, for each of its current `scores`. */
export type Loss = (row: number, scores: Float64Array, derivatives: Float64Array) => void;

/** Cross-entropy, for scores that `softmax` turns into the chances of classes. */
export function classLoss(classes: readonly number[]): Loss {
  return (row, scores, derivatives) => {
    let total = 0;
    for (let output = 0; output < scores.length; output++) total += Math.exp(scores[output]);
    for (let output = 0; output < scores.length; output++) {
      const chance = Math.exp(scores[output]) / total;
      derivatives[2 * output] = chance - Number(classes[row] === output);
      derivatives[2 * output + 1] = chance * (1 - chance);
    }
  };
}

export function fitForest(
  names: readonly string[],
  rows: readonly ArrayLike<number>[],
  outputs: number,
  loss: Loss,
  settings: BoostingSettings,
): Forest {
  const random = seededRandom(0);
  const edges = names.map((_, feature) => binEdges(rows, feature));
  const bins = edges.map((cuts, feature) => Uint8Array.from(rows, (row) => binOf(row[feature], cuts)));
  const width = 2 * outputs;
  const scores = new Float64Array(rows.length * outputs);
  const derivatives = new Float64Array(rows.length * width);
  const everyRow = Int32Array.from(rows.keys());
  const forest = { outputs, names, features: [] as number[], thresholds: [] as number[], leaves: [] as number[] };

  const record = (node: Node, reaching: Int32Array): void => {
    if (node.split && node.children) {
      forest.features.push(node.split.feature);
      forest.thresholds.push(edges[node.split.feature][node.split.bin]);
      const sides = partition(reaching, bins, node.split);
      for (const side of [0, 1]) record(node.children[side], sides[side]);
      return;
    }
    forest.features.push(-1);
    for (let output = 0; output < outputs; output++) {
      const step = -node.totals[2 * output] / (node.totals[2 * output + 1] + settings.penalty);
      const units = Math.round((settings.learningRate * step) / LEAF_UNIT) + 0;
      forest.leaves.push(units);
      for (const row of reaching) scores[row * outputs + output] += units * LEAF_UNIT;
    }
  };

  const [rowScores, rowDerivatives] = [new Float64Array(outputs), new Float64Array(width)];
  for (let tree = 0; tree < settings.trees; tree++) {
    const sample = everyRow.filter(() => random() < settings.rowShare);
    for (const row of sample) {
      for (let output = 0; output < outputs; output++) rowScores[output] = scores[row * outputs + output];
      loss(row, rowScores, rowDerivatives);
      derivatives.set(rowDerivatives, row * width);
    }
    const chosen = [...edges.keys()].filter(() => random() < settings.featureShare);
    record(
      growTree(sample, { bins, derivatives, width, features: chosen.length > 0 ? chosen : [0], settings }),
      everyRow,
    );
  }
  return forest;
}

interface Growth {
  readonly bins: readonly Uint8Array[];
  readonly derivatives: Float64Array;
  /** Derivatives for each row: two for each output. */
  readonly width: number;
  readonly features: readonly number[];
  readonly settings: BoostingSettings;
}

interface Split {
  readonly feature: number;
  readonly bin: number;
  readonly gain: number;
}

interface Node {
  readonly rows: Int32Array;
  /** Summed derivatives by feature and bin. */
  readonly histogram: Float64Array;
  readonly totals: Float64Array;
  readonly split: Split | undefined;
  children?: readonly Node[];
}

function growTree(rows: Int32Array, growth: Growth): Node {
  const root = createNode(rows, histogramOf(rows, growth), growth);
  const leaves = [root];
  while (leaves.length < growth.settings.leaves) {
    const best = leaves.reduce((one, other) => ((other.split?.gain ?? 0) > (one.split?.gain ?? 0) ? other : one));
    if (!best.split) break;
    const sides = partition(best.rows, growth.bins, best.split);
    // Only the smaller side is counted: the larger is what is left of its parent.
    const smaller = sides[0].length < sides[1].length ? sides[0] : sides[1];
    const counted = histogramOf(smaller, growth);
    const rest = best.histogram.map((total, cell) => total - counted[cell]);
    best.children = sides.map((side) => createNode(side, side === smaller ? counted : rest, growth));
    leaves.splice(leaves.indexOf(best), 1, ...best.children);
  }
  return root;
}

function histogramOf(rows: Int32Array, { bins, derivatives, width, features }: Growth): Float64Array {
  const histogram = new Float64Array(features.length * BINS * width);
  const columns = features.map((feature) => bins[feature]);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    for (let slot = 0; slot < columns.length; slot++) {
      const cell = (slot * BINS + columns[slot][row]) * width;
      for (let part = 0; part < width; part++) histogram[cell + part] += derivatives[row * width + part];
    }
  }
  return histogram;
}

function createNode(rows: Int32Array, histogram: Float64Array, { width, features, settings }: Growth): Node {
  const totals = new Float64Array(width);
  for (let cell = 0; cell < BINS * width; cell++) totals[cell % width] += histogram[cell];
  const worth = (gradient: number, curvature: number): number => gradient ** 2 / (curvature + settings.penalty);

  let split: Split | undefined;
  for (const [slot, feature] of features.entries()) {
    const left = new Float64Array(width);
    for (let bin = 0; bin < BINS - 1; bin++) {
      let gain = 0;
      for (let part = 0; part < width; part += 2) {
        left[part] += histogram[(slot * BINS + bin) * width + part];
        left[part + 1] += histogram[(slot * BINS + bin) * width + part + 1];
        const right = worth(totals[part] - left[part], totals[part + 1] - left[part + 1]);
        gain += worth(left[part], left[part + 1]) + right - worth(totals[part], totals[part + 1]);
      }
      // The floor keeps rounding error from passing for a gain.
      if (gain > (split?.gain ?? 1e-6)) split = { feature, bin, gain };
    }
  }
  return { rows, histogram, totals, split };
}

function partition(rows: Int32Array, bins: readonly Uint8Array[], { feature, bin }: Split): Int32Array[] {
  const column = bins[feature];
  const sorted = new Int32Array(rows.length);
  let [left, right] = [0, rows.length];
  for (let index = 0; index < rows.length; index++) sorted[column[rows[index]] <= bin ? left++ : --right] = rows[index];
  return [sorted.subarray(0, left), sorted.subarray(left).reverse()];
}
