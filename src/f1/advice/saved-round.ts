// Advice for a round whose moves are already made. Its chip is settled, and so is its team unless something has changed.

import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { type Planning, revalue } from '../plan/planner.ts';
import type { PlanOptions, RacePlan } from '../plan/types.ts';
import { chipNow } from '../rules/chips.ts';
import type { SavedRound } from '../team/types.ts';

/** What the plans were made on. */
export interface Grounds {
  readonly snapshot: Snapshot;
  readonly forecast: Forecast;
  readonly options: PlanOptions;
}

/** A further move must gain this many points. Less can come of another seed, or of a search from another team. */
export const WORTH_A_FURTHER_MOVE = 5;

/**
 * The plans for a saved round: only the one that keeps the team, unless a further move is worth it. Under Limitless,
 * moves are counted from the team that was entered.
 */
export function planSavedRound(
  planning: Planning,
  saved: SavedRound,
  grounds: Grounds,
): Planning & { readonly isSettled: boolean } {
  const { plans, hold, tried } = saved.chip === 'limitless' ? underLimitless(planning, saved, grounds) : planning;
  const isSettled =
    hold !== null &&
    chipNow(hold.rounds[0]) === saved.chip &&
    plans[0].expectedPoints - hold.expectedPoints < WORTH_A_FURTHER_MOVE &&
    (!tried || tried.expectedPoints <= hold.expectedPoints);
  return { ...planning, plans: isSettled ? [hold] : plans, hold, tried, isSettled };
}

/** A plan that plays Limitless now, with this team in place of its own choice. */
export function withLimitlessTeam(lineup: readonly number[], planning: Planning, grounds: Grounds): RacePlan {
  const [plan] = planning.plans;
  // `revalue` sorts the ids into drivers and constructors.
  const rounds = plan.rounds.with(0, { ...plan.rounds[0], drivers: lineup, constructors: [] });
  return revalue(grounds.snapshot, grounds.forecast, { ...plan, rounds }, planning, grounds.options);
}

function underLimitless(planning: Planning, saved: SavedRound, grounds: Grounds): Planning {
  const { plans, tried, position } = planning;
  const [{ drivers, constructors }] = plans[0].rounds;
  const entered = saved.lineup ?? [...drivers, ...constructors];
  const listed = grounds.forecast.assets.map(({ asset }) => asset).filter(({ id }) => entered.includes(id));
  const sold = [...listed.filter(({ kind }) => kind === 'driver'), ...listed.filter(({ kind }) => kind !== 'driver')];
  const fromEntered = (plan: RacePlan): RacePlan => {
    const [next] = plan.rounds;
    const fielded = [...next.drivers, ...next.constructors];
    const bought = fielded.filter((id) => !entered.includes(id));
    const out = sold.map(({ id }) => id).filter((id) => !fielded.includes(id));
    return { ...plan, rounds: plan.rounds.with(0, { ...next, transfers: bought.length, in: bought, out }) };
  };
  const mayStand =
    position.locks.every((id) => entered.includes(id)) &&
    listed.every(({ id, active }) => !position.bans.includes(id) && (active || position.owned.includes(id)));
  return {
    ...planning,
    plans: plans.map(fromEntered),
    hold: mayStand ? fromEntered(withLimitlessTeam(entered, planning, grounds)) : null,
    tried: tried && fromEntered(tried),
  };
}
