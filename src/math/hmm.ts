/** A hidden Markov model whose states emit vectors, each part of them normal and independent given the state. */

import { sum } from './statistics.ts';

type Vector = readonly number[];

export interface Hmm {
  /** The chance of starting in each state. */
  readonly initial: Vector;
  /** `transitions[from][to]`. */
  readonly transitions: readonly Vector[];
  /** By state, then by part of the vector. */
  readonly means: readonly Vector[];
  readonly variances: readonly Vector[];
}

export interface HmmFitOptions {
  /** How many observations of each state the prior counts as. Above 0. */
  readonly priorCount: number;
  readonly iterations: number;
  /** For each part of the vector, so that no state collapses on one value. */
  readonly leastVariances: Vector;
}

/** The chance of each state at each step, from the observations up to it. */
export function filterStates(model: Hmm, observations: readonly Vector[]): number[][] {
  return forward(model, likelihoodsOf(model, observations));
}

/** The chances of the states one step later. */
export function stepStates({ transitions }: Hmm, chances: Vector): number[] {
  const next = chances.map(() => 0);
  for (let from = 0; from < next.length; from++) {
    for (let to = 0; to < next.length; to++) next[to] += chances[from] * transitions[from][to];
  }
  return next;
}

/** Baum-Welch, starting from the prior and shrunk towards it. */
export function fitHmm(sequences: readonly (readonly Vector[])[], prior: Hmm, options: HmmFitOptions): Hmm {
  let model = prior;
  for (let iteration = 0; iteration < options.iterations; iteration++) {
    const counts = priorCounts(prior, options.priorCount);
    for (const observations of sequences) addCounts(counts, model, observations);
    const means = counts.sums.map((sums, state) => sums.map((total) => total / counts.visits[state]));
    const variances = counts.squares.map((squares, state) =>
      squares.map((total, part) =>
        Math.max(options.leastVariances[part], total / counts.visits[state] - means[state][part] ** 2),
      ),
    );
    model = { initial: normalise(counts.initial), transitions: counts.transitions.map(normalise), means, variances };
  }
  return model;
}

interface Counts {
  readonly initial: number[];
  readonly transitions: number[][];
  readonly visits: number[];
  readonly sums: number[][];
  readonly squares: number[][];
}

function priorCounts({ initial, transitions, means, variances }: Hmm, count: number): Counts {
  const scaled = (values: Vector): number[] => values.map((value) => value * count);
  return {
    initial: scaled(initial),
    transitions: transitions.map(scaled),
    visits: initial.map(() => count),
    sums: means.map(scaled),
    squares: means.map((row, state) => scaled(row.map((mean, part) => mean ** 2 + variances[state][part]))),
  };
}

/** The backward pass, which smooths the filtered chances one step at a time and counts as it goes. */
function addCounts(counts: Counts, model: Hmm, observations: readonly Vector[]): void {
  const chances = filterStates(model, observations);
  const size = model.initial.length;
  for (let step = observations.length - 1; step >= 0; step--) {
    const now = chances[step];
    const predicted = step + 1 < observations.length ? stepStates(model, now) : undefined;
    for (let state = 0; state < size; state++) {
      if (predicted) {
        let smoothed = 0;
        for (let to = 0; to < size; to++) {
          if (predicted[to] === 0) continue;
          const both = ((now[state] * model.transitions[state][to]) / predicted[to]) * chances[step + 1][to];
          counts.transitions[state][to] += both;
          smoothed += both;
        }
        now[state] = smoothed;
      }
      counts.visits[state] += now[state];
      if (step === 0) counts.initial[state] += now[state];
      for (let part = 0; part < observations[step].length; part++) {
        const value = observations[step][part];
        counts.sums[state][part] += now[state] * value;
        counts.squares[state][part] += now[state] * value * value;
      }
    }
  }
}

function forward(model: Hmm, likelihoods: readonly Vector[]): number[][] {
  let chances: number[] | undefined;
  return likelihoods.map((likelihood) => {
    const before = chances ? stepStates(model, chances) : model.initial;
    chances = normalise(before.map((chance, state) => chance * likelihood[state]));
    return chances;
  });
}

/** No state is ruled out by more than this many nats, so that one freak observation cannot rule out them all. */
const MOST_SURPRISE = 30;

/** Each state's likelihood of each observation, as a share of the likeliest state's. */
function likelihoodsOf({ means, variances }: Hmm, observations: readonly Vector[]): number[][] {
  const widths = variances.map((row) => sum(row.map(Math.log)));
  return observations.map((values) => {
    const surprises = widths.slice();
    let least = Infinity;
    for (let state = 0; state < surprises.length; state++) {
      for (let part = 0; part < values.length; part++) {
        const gap = values[part] - means[state][part];
        surprises[state] += (gap * gap) / variances[state][part];
      }
      least = Math.min(least, surprises[state]);
    }
    return surprises.map((surprise) => Math.exp(-Math.min(MOST_SURPRISE, (surprise - least) / 2)));
  });
}

function normalise(weights: Vector): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
