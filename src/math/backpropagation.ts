/** Fits a network by stochastic gradient descent: AdamW, with a step that warms up and then falls in a line to 0. */
import { range } from '../collections.ts';
import { binEdges, binOf } from './bins.ts';
import type { Loss } from './boosting.ts';
import { applyLayer, type Network, withBias } from './network.ts';
import { type Random, seededRandom } from './random.ts';
import { sumBy } from './statistics.ts';

export interface NetworkSettings {
  readonly units: number;
  readonly epochs: number;
  /** Rows in a step. */
  readonly batch: number;
  readonly learningRate: number;
  /** Pulls weights towards 0. */
  readonly weightDecay: number;
}

/** What Adam's running means of the gradient and its square keep at each step, and the steps of the warm-up. */
const ADAM = { mean: 0.9, square: 0.99, epsilon: 1e-6, warmUp: 50 };
/** Weights start within this of 0. */
const FIRST_WEIGHT = 0.15;
/** Added to a feature's spread in bins, so that one that seldom varies is not blown up. */
const LEAST_SPREAD = 0.3;

export function fitNetwork(
  names: readonly string[],
  rows: readonly ArrayLike<number>[],
  outputs: number,
  loss: Loss,
  { units, epochs, batch, learningRate, weightDecay }: NetworkSettings,
): Network {
  const random = seededRandom(0);
  const features = names.map((_, feature) => standardise(rows, feature));
  const [hidden, output] = [createLayer(names.length, units, random), createLayer(units, outputs, random)];
  const [scores, derivatives] = [new Float64Array(outputs), new Float64Array(2 * outputs)];

  const learnFrom = (row: number): void => {
    for (let at = 0; at < features.length; at++) {
      hidden.inputs[at] = (features[at].bins[row] - features[at].centre) * features[at].scale;
    }
    applyLayer(hidden.weights, hidden.inputs, output.inputs, 0);
    applyLayer(output.weights, output.inputs, scores, -Infinity);
    loss(row, scores, derivatives);
    for (let score = 0; score < outputs; score++) addGradient(output, score, derivatives[2 * score] / batch);
    for (let unit = 0; unit < units; unit++) {
      if (output.inputs[unit] === 0) continue;
      let slope = 0;
      for (let score = 0; score < outputs; score++)
        slope += derivatives[2 * score] * output.weights[score * (units + 1) + unit];
      addGradient(hidden, unit, slope / batch);
    }
  };

  const order = inRandomOrder(rows.length, random);
  const steps = Math.ceil((epochs * rows.length) / batch);
  for (let step = 1; step <= steps; step++) {
    for (let drawn = 0; drawn < batch; drawn++) learnFrom(order.next().value);
    const rate = learningRate * Math.min(1, step / ADAM.warmUp) * (1 - step / steps);
    for (const layer of [hidden, output]) descend(layer, rate, weightDecay);
  }
  return {
    names,
    edges: features.map(({ edges }) => edges),
    hidden: byUnit(hidden).map((weights) => forPlainBins(weights, features)),
    output: byUnit(output),
  };
}

/** Every row once, shuffled, and then again without end. */
function* inRandomOrder(count: number, random: Random): Generator<number, never> {
  const order = range(0, count - 1);
  for (let dealt = 0; ; dealt = (dealt + 1) % count) {
    const drawn = dealt + Math.floor(random() * (count - dealt));
    [order[dealt], order[drawn]] = [order[drawn], order[dealt]];
    yield order[dealt];
  }
}

interface Feature {
  readonly edges: readonly number[];
  readonly bins: Uint8Array;
  readonly centre: number;
  /** 0 for a feature that never varied, so that it changes nothing when it does. */
  readonly scale: number;
}

function standardise(rows: readonly ArrayLike<number>[], feature: number): Feature {
  const edges = binEdges(rows, feature);
  const bins = Uint8Array.from(rows, (row) => binOf(row[feature], edges));
  const centre = sumBy(bins, (bin) => bin) / bins.length;
  const spread = Math.sqrt(sumBy(bins, (bin) => (bin - centre) ** 2) / bins.length);
  return { edges, bins, centre, scale: spread > 0 ? 1 / (spread + LEAST_SPREAD) : 0 };
}

/** A hidden unit's weights and bias, with the features' standardisation folded in. */
function forPlainBins(weights: readonly number[], features: readonly Feature[]): number[] {
  const scaled = features.map(({ scale }, at) => weights[at] * scale);
  return [...scaled, weights[features.length] - sumBy(scaled.keys(), (at) => scaled[at] * features[at].centre)];
}

/** A layer in training: its latest inputs, and for each weight the batch's gradient and Adam's running means. */
type Layer = Readonly<Record<'inputs' | 'weights' | 'gradients' | 'means' | 'squares', Float64Array>>;

function createLayer(inputs: number, units: number, random: Random): Layer {
  const zeros = (): Float64Array => new Float64Array(units * (inputs + 1));
  const weights = zeros().map(() => FIRST_WEIGHT * (2 * random() - 1));
  return { inputs: withBias(inputs), weights, gradients: zeros(), means: zeros(), squares: zeros() };
}

function addGradient({ inputs, gradients }: Layer, unit: number, slope: number): void {
  const first = unit * inputs.length;
  for (let input = 0; input < inputs.length; input++) gradients[first + input] += slope * inputs[input];
}

function descend({ inputs, weights, gradients, means, squares }: Layer, rate: number, weightDecay: number): void {
  for (let at = 0; at < weights.length; at++) {
    means[at] = ADAM.mean * means[at] + (1 - ADAM.mean) * gradients[at];
    squares[at] = ADAM.square * squares[at] + (1 - ADAM.square) * gradients[at] ** 2;
    const isBias = (at + 1) % inputs.length === 0;
    weights[at] -=
      rate * (means[at] / (Math.sqrt(squares[at]) + ADAM.epsilon) + (isBias ? 0 : weightDecay * weights[at]));
  }
  gradients.fill(0);
}

function byUnit({ inputs: { length }, weights }: Layer): number[][] {
  return range(1, weights.length / length).map((unit) => [...weights.subarray((unit - 1) * length, unit * length)]);
}
