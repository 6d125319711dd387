/** A model's inputs, each a named function. Fitting and forecasting read the same table, so they cannot disagree. */
export interface FeatureTable<Name extends string, Input> {
  readonly names: readonly Name[];
  /** The features' values, in the order of `names`. */
  vector(input: Input): number[];
  /** Gives fitted coefficients their features' names, as they are stored. `ordered` undoes it. */
  named(coefficients: readonly number[]): Record<Name, number>;
  ordered(coefficients: Readonly<Record<Name, number>>): number[];
}

export function featureTable<Name extends string, Input>(
  features: Readonly<Record<Name, (input: Input) => number>>,
): FeatureTable<Name, Input> {
  const names = Object.keys(features) as Name[];
  const measures = names.map((name) => features[name]);
  return {
    names,
    vector: (input) => measures.map((measure) => measure(input)),
    named: (values) => Object.fromEntries(names.map((name, index) => [name, values[index]])) as Record<Name, number>,
    ordered: (coefficients) => names.map((name) => coefficients[name]),
  };
}

/** Where each feature that a model was fitted on stands in a row with these `names`. */
export function columnsOf(fitted: readonly string[], names: readonly string[]): number[] {
  const missing = fitted.find((name) => !names.includes(name));
  if (missing) throw new RangeError(`The model was fitted on a feature "${missing}" that is gone. Fit it again.`);
  return fitted.map((name) => names.indexOf(name));
}
