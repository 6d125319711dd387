import type { Random } from '../../../math/random.ts';
import { Mover } from './moves.ts';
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
  readonly taken: readonly Int32Array[];
  readonly iterations: number;
  /** The first temperature, as a share of the hottest: the less, the more of `from` survives. */
  readonly heat: number;
  readonly random: Random;
}

/** In points, and tuned on bench/fpl-planning.ts: at first a worse transfer often passes, and at last hardly any. */
const HOT = 1.2;
const COLD = 0.1;
/**
 * Breaking the rules is a short cut between legal plans, but also a trap. So its price moves by this factor after each
 * stage: up if the plan was illegal for more than the tolerated share of it, and down if not.
 */
const TIGHTENING = 1.2;
const TOLERATED_SHARE = 0.35;
const STAGES = 50;

/** One run of simulated annealing. Gives the best legal plan that it met, if any. */
export function anneal({ tables, shortlists, from, taken, iterations, heat, random }: Run): Found | undefined {
  const timeline = new Timeline(tables, from, taken);
  const mover = new Mover(timeline, shortlists, random);
  let objective = timeline.evaluate(Number.NEGATIVE_INFINITY, 0);
  let breach = timeline.breach;
  timeline.commit();
  let best: Found | undefined = breach === 0 ? { squads: from, objective, legal: true } : undefined;
  if (mover.openWeeks.length === 0) return best;

  const steps = iterations / STAGES;
  let strictness = 1;
  for (let stage = 0; stage < STAGES; stage++) {
    const progress = stage / (STAGES - 1);
    const temperature = heat * HOT * (COLD / (heat * HOT)) ** progress;
    let illegalSteps = 0;
    for (let step = 0; step < steps; step++) {
      if (breach > 0) illegalSteps++;
      mover.move();
      if (timeline.logged === 0) continue;
      const needed = objective - strictness * breach + temperature * Math.log(random() + Number.EPSILON);
      const proposed = timeline.evaluate(needed, strictness);
      if (proposed === Number.NEGATIVE_INFINITY) {
        timeline.undo();
        continue;
      }
      objective = proposed;
      breach = timeline.breach;
      timeline.commit();
      mover.listTransfers();
      if (breach === 0 && (!best || objective > best.objective))
        best = { squads: timeline.squads.slice(), objective, legal: true };
    }
    strictness *= illegalSteps > TOLERATED_SHARE * steps ? TIGHTENING : 1 / TIGHTENING;
  }
  return best;
}
