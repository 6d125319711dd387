import type { ScenarioOptions, ScenarioResults } from '../../confidence.ts';
import type * as shape from '../shapes/common.ts';
import type { JobContext } from './job.ts';

/** Reports each scenario as progress, and ends the run if it has been cancelled. */
export function scenarioOptions({ seed, options }: JobContext): ScenarioOptions {
  const onScenario = (done: number, total: number): void => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ task: 'Planning on other forecasts', done, total });
  };
  return { seed, onScenario };
}

export function describeConfidence<Plan>(
  { scenarios, moves }: ScenarioResults<Plan>,
  labelOf: (plan: Plan) => string,
): shape.Confidence {
  return { scenarios, moves: moves.map(({ plan, share, regret }) => ({ label: labelOf(plan), share, regret })) };
}
