import type { Random } from '../../../math/random.ts';
import { Neighbourhood } from './moves.ts';
import type { Shortlists } from './shortlists.ts';
import type { Tables } from './tables.ts';
import { Timeline } from './timeline.ts';

/** Each week's squad, a row of slots a week, and its objective. */
export interface Found {
  readonly squads: Int32Array;
  readonly objective: number;
  readonly legal: boolean;
}

export interface Run {
  readonly tables: Tables;
  readonly shortlists: Shortlists;
  readonly from: Int32Array;
  /** Sets of players, none of which the first week may have in full. */
  readonly excluded: readonly Int32Array[];
  readonly iterations: number;
  /** The first temperature, as a share of `HOT`. The lower, the more of `from` survives. */
  readonly startTemperature: number;
  readonly random: Random;
}

/** In points, and tuned on bench/fpl-planning.ts: at first a worse transfer often passes, and at last hardly any. */
const HOT = 1.2;
const COLD = 0.1;
/**
 * The search may pass through illegal plans, but must not stay among them. So the penalty's weight moves by this
 * factor after each stage: up if the plan was illegal for more than the tolerated share of it, and down if not.
 */
const TIGHTENING = 1.2;
const TOLERATED_SHARE = 0.35;
const STAGES = 50;

/** One run of simulated annealing. Gives the best legal plan that it met, if any. */
export function anneal({
  tables,
  shortlists,
  from,
  excluded,
  iterations,
  startTemperature,
  random,
}: Run): Found | undefined {
  const timeline = new Timeline(tables, from, excluded);
  const neighbourhood = new Neighbourhood(timeline, shortlists, random);
  let objective = timeline.evaluate(Number.NEGATIVE_INFINITY, 0);
  let violation = timeline.violation;
  timeline.commit();
  let best: Found | undefined = violation === 0 ? { squads: from, objective, legal: true } : undefined;
  if (neighbourhood.openWeeks.length === 0) return best;

  const steps = iterations / STAGES;
  let penaltyWeight = 1;
  for (let stage = 0; stage < STAGES; stage++) {
    const progress = stage / (STAGES - 1);
    const temperature = startTemperature * HOT * (COLD / (startTemperature * HOT)) ** progress;
    let illegalSteps = 0;
    for (let step = 0; step < steps; step++) {
      if (violation > 0) illegalSteps++;
      neighbourhood.move();
      if (timeline.logged === 0) continue;
      const needed = objective - penaltyWeight * violation + temperature * Math.log(random() + Number.EPSILON);
      const proposed = timeline.evaluate(needed, penaltyWeight);
      if (proposed === Number.NEGATIVE_INFINITY) {
        timeline.undo();
        continue;
      }
      objective = proposed;
      violation = timeline.violation;
      timeline.commit();
      neighbourhood.listTransfers();
      if (violation === 0 && (!best || objective > best.objective))
        best = { squads: timeline.squads.slice(), objective, legal: true };
    }
    penaltyWeight *= illegalSteps > TOLERATED_SHARE * steps ? TIGHTENING : 1 / TIGHTENING;
  }
  return best;
}
