import { binOf } from './bins.ts';
import { columnsOf } from './features.ts';

/**
 * A neural network with one hidden layer, as plain data. It reads each feature as the number of its quantile bin, so
 * that no scale or outlier matters:
 *
 *   scores = output × max(0, hidden × bins)
 */
export interface Network {
  /** The features that it was fitted on, and where each is cut into bins. */
  readonly names: readonly string[];
  readonly edges: readonly (readonly number[])[];
  readonly hidden: Layer;
  readonly output: Layer;
}

/** For each unit, a weight for each input and then its bias. */
type Layer = readonly (readonly number[])[];

/** A function that gives the network's scores for a row of features with these `names`, which are matched by name. */
export function networkPredictor(network: Network, names = network.names): (features: ArrayLike<number>) => number[] {
  const columns = columnsOf(network.names, names);
  const [hidden, output] = [network.hidden, network.output].map((layer) => Float64Array.from(layer.flat()));
  const [inputs, units] = [withBias(columns.length), withBias(network.hidden.length)];
  const scores = new Float64Array(network.output.length);
  return (features) => {
    for (let at = 0; at < columns.length; at++) inputs[at] = binOf(features[columns[at]], network.edges[at]);
    applyLayer(hidden, inputs, units, 0);
    applyLayer(output, units, scores, -Infinity);
    return [...scores];
  };
}

/** Room for a layer's inputs, and after them the 1 that its biases multiply. */
export function withBias(inputs: number): Float64Array {
  return new Float64Array(inputs + 1).fill(1, inputs);
}

/** Writes each unit's weighted sum of the inputs, or the `floor` if that is more. Weights go unit by unit. */
export function applyLayer(weights: Float64Array, inputs: Float64Array, outputs: Float64Array, floor: number): void {
  const width = inputs.length;
  for (let unit = 0, first = 0; first < weights.length; unit++, first += width) {
    let total = 0;
    for (let input = 0; input < width; input++) total += weights[first + input] * inputs[input];
    outputs[unit] = Math.max(total, floor);
  }
}
