import { lookUp } from '../../collections.ts';
import { type ScenarioOptions, type ScenarioResults, scenarioCount, weighCandidates } from '../../confidence.ts';
import { startWorkers } from '../../io/workers.ts';
import type { ForecastOptions } from '../forecast/index.ts';
import { forecastScenarios, type WeeklyPoints } from '../forecast/scenarios.ts';
import type { Plan, Problem } from '../plan/types.ts';
import type { Task } from './confidence-worker.ts';
import { waits } from './planning.ts';
import type { Advice } from './types.ts';

export interface ConfidenceOptions extends ScenarioOptions, Pick<ForecastOptions, 'minutes' | 'place'> {}

/** Added to both sides of a player's ratio, so that one whom the model hardly expects to play is not multiplied wildly. */
const STEADYING_POINTS = 0.25;

/**
 * How often each of the advice's moves is best, and its mean regret in the plan's rating, over scenarios of club
 * strength, players' places and their rates. In each, every move is made and the later weeks are planned again, on
 * worker threads. Pass the `minutes` and `place` that the advice had.
 */
export async function confidenceOf(advice: Advice, options: ConfidenceOptions = {}): Promise<ScenarioResults<Plan>> {
  scenarioCount(options);
  const { snapshot, problem, plans } = advice;
  const pool = await startWorkers<Task, number[]>('fpl/advice/confidence-worker');
  try {
    const { expected, draw } = forecastScenarios(snapshot, problem.gameweeks, options);
    const candidates = plans.map((plan) => ({ plan, holds: waits(plan) }));
    const valuesIn = (scenario: number): Promise<number[]> =>
      pool.run({ problem: inScenario(problem, expected, draw(scenario)), plans });
    // One scenario more than there are threads is under way, as this thread draws it while the others plan.
    return await weighCandidates(candidates, pool.size + 1, valuesIn, options);
  } finally {
    await pool.close();
  }
}

/** Scenarios come from the `match` model. As ratios they apply to any model's points, and to a user's projections. */
function inScenario(problem: Problem, expected: WeeklyPoints, drawn: WeeklyPoints): Problem {
  const players = problem.players.map((player) => {
    const [before, after] = [lookUp(expected, player.id), lookUp(drawn, player.id)];
    const steadied = (points: number): number => Math.max(0, points) + STEADYING_POINTS;
    const ratio = (week: number): number => steadied(after[week]) / steadied(before[week]);
    return { ...player, points: player.points.map((points, week) => points * ratio(week)) };
  });
  return { ...problem, players };
}
