import { type Confidence, type ScenarioOptions, scenarioCount, weighCandidates } from '../../confidence.ts';
import { InputError, PitchwallError } from '../../errors.ts';
import { startWorkers } from '../../io/workers.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { RacePlan } from '../plan/types.ts';
import type { Advice } from './advise.ts';
import { isSameMove } from './certainty.ts';
import type { Task } from './confidence-worker.ts';

/**
 * How often each of the advice's moves is best, holding included, and its mean regret in points, over scenarios of the
 * cars' and drivers' pace and reliability. In each, every move is made and the later races and chips are planned
 * again, on worker threads.
 * @param snapshot The one that the advice was made on.
 */
export async function confidenceOf(
  snapshot: Snapshot,
  advice: Pick<Advice, 'forecast' | 'position' | 'plans' | 'hold' | 'chips'>,
  options: ScenarioOptions = {},
): Promise<Confidence<RacePlan>> {
  const { forecast, position, hold, chips } = advice;
  scenarioCount(options);
  checkConfidenceModel(forecast.model);
  if (advice.plans.length === 0)
    throw new PitchwallError('The season has no transfers left to plan, so there is no move to test.');
  const holds = (plan: RacePlan): boolean => hold !== null && isSameMove(plan, hold);
  const plans = hold && !advice.plans.some(holds) ? [...advice.plans, hold] : advice.plans;
  const task = {
    snapshot,
    position,
    plans,
    chips,
    options: { horizon: forecast.races.length, seed: options.seed, whatIf: forecast.whatIf },
  };
  const pool = await startWorkers<Task, number[]>('f1/advice/confidence-worker');
  try {
    const candidates = plans.map((plan) => ({ plan, holds: holds(plan) }));
    return await weighCandidates(candidates, pool.size, (scenario) => pool.run({ ...task, scenario }), options);
  } finally {
    await pool.close();
  }
}

export function checkConfidenceModel(model = 'race'): void {
  if (model === 'race') return;
  throw new InputError('confidence', `it draws the pace of cars, which ${model} does not know`, 'Leave out `model`.');
}
