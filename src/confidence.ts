// What both games mean by being sure of a move.

import { InputError } from './errors.ts';
import { type Regret, regretsOf } from './math/regret.ts';

/** The best move, set against rolling. */
export interface MoveOdds {
  /** The place among the advice's plans, from 0, of the best one that makes a move. */
  readonly plan: number;
  /** The chance that it comes out ahead of holding, once luck has had its say. Under a half if holding is better. */
  readonly chance: number;
  /** One sentence, from the forecast's figures. */
  readonly why: string;
}

/** How each candidate fares when the forecast is wrong in ways that fit the evidence. */
export interface ScenarioResults<Plan> {
  readonly scenarios: number;
  /** In the order of the advice's plans. */
  readonly moves: readonly (Regret & { readonly plan: Plan; readonly holds: boolean })[];
}

/** @deprecated Use `MoveOdds`. */
export type Certainty = MoveOdds;
/** @deprecated Use `ScenarioResults`. */
export type Confidence<Plan> = ScenarioResults<Plan>;

export interface ScenarioOptions {
  /** How many forecasts to draw; 50 by default. */
  readonly scenarios?: number;
  /** The same seed gives the same scenarios and the same result. */
  readonly seed?: number;
  /** Hears how many scenarios are done. */
  readonly onScenario?: (done: number, total: number) => void;
}

const DEFAULT_SCENARIOS = 50;
export const MOST_SCENARIOS = 2000;

/** @throws {InputError} if the number is out of range. */
export function scenarioCount({ scenarios = DEFAULT_SCENARIOS }: ScenarioOptions): number {
  if (Number.isInteger(scenarios) && scenarios >= 1 && scenarios <= MOST_SCENARIOS) return scenarios;
  throw new InputError('scenarios', `${scenarios} is out of range`, `Give a whole number from 1 to ${MOST_SCENARIOS}.`);
}

/**
 * Values the candidates in every scenario, `threads` scenarios at a time.
 * @param valuesIn What each candidate is worth in the scenario of that number.
 */
export async function weighCandidates<Plan>(
  candidates: readonly { readonly plan: Plan; readonly holds: boolean }[],
  threads: number,
  valuesIn: (scenario: number) => Promise<readonly number[]>,
  options: ScenarioOptions,
): Promise<ScenarioResults<Plan>> {
  const scenarios = scenarioCount(options);
  const values: (readonly number[])[] = [];
  let [begun, done] = [0, 0];
  const keepBusy = async (): Promise<void> => {
    while (begun < scenarios) {
      const scenario = begun++;
      values[scenario] = await valuesIn(scenario);
      options.onScenario?.(++done, scenarios);
    }
  };
  await Promise.all(Array.from({ length: threads }, keepBusy));
  return { scenarios, moves: regretsOf(values).map((regret, index) => ({ ...candidates[index], ...regret })) };
}
