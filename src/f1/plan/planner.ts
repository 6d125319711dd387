// Plans several races, by dynamic programming over a pool of teams.
//
// Choose for each race r a team x(r) and at most one chip c(r), to maximise
//   Σ [ points(x(r), c(r)) − penalty · max(0, transfers(r) − free(r)) + moneyWorth(r) · priceChange(x(r)) ]
//   + what the chips left unplayed are worth after the horizon.
// A team has five drivers and two constructors, keeps to the locks and bans, and fits the budget at today's prices: a
// price move is not spent inside the plan, but valued by what it buys in the rest of the season. Each chip is played
// once, and one unused free transfer carries over.
//
// Branch and bound (search.ts) fills the pool with the best teams for each stretch of races (pool.ts). Backward
// induction over (race, team, free transfers, chips in hand) finds the exact best plans within it (stages.ts, solve.ts).
// The pool is then widened around the best plan and solved again, so the result is not proved best over all teams.
import { InputError } from '../../errors.ts';
import { dollars } from '../../format.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { priceDrift } from '../forecast/prices/drift.ts';
import type { RuleFit } from '../forecast/prices/fit.ts';
import { type PriceOutlook, priceOutlook } from '../forecast/prices/outlook.ts';
import type { Forecast } from '../forecast/types.ts';
import type { AssetKind } from '../rules/types.ts';
import type { Team } from '../team/types.ts';
import { brokenRules } from './check.ts';
import { keptTogether } from './chips.ts';
import { bestFor, openingPool, poolAround } from './pool.ts';
import { positionOf } from './position.ts';
import { createSolver, type Step } from './solve.ts';
import type { ChipOutlook, PlannedRound, PlanOptions, Position, RacePlan } from './types.ts';
import { createValuer, type Lineup, type Problem, type Valuer } from './worth.ts';

export interface Planning {
  /** Best first. No two have the same team and chip in the next race. */
  readonly plans: readonly RacePlan[];
  /** The best plan that changes nothing now. Null if the locks and bans rule that out, or there is no team yet. */
  readonly hold: RacePlan | null;
  /** The best plan that starts with `startWith`. It is never ahead of the first of `plans`. */
  readonly tried?: RacePlan;
  readonly chips: readonly ChipOutlook[];
  /** Where the plans start from, with the locks, bans and chips that bind them. */
  readonly position: Position;
  /** Today's value of the team, plus the bank. */
  readonly budget: number;
  /** For the next race. Null where every change is free. */
  readonly freeTransfers: number | null;
  /** Unless the rule holds, plans expect each price to drift as it has this season. */
  readonly priceRule: RuleFit;
}

const MOST_RACES = 8;
const DEFAULT_TOP = 5;
/** Teams from each search, weekends for Autopilot and Final Fix, and how often the pool is widened. */
export const EFFORTS = {
  low: { breadth: 4, sample: 200, widenings: 0 },
  normal: { breadth: 12, sample: 1000, widenings: 2 },
};
/** The worth of money is measured over this much more budget, which is about what a few good rounds bring. */
const BUDGET_STEP = 100;
/**
 * The share of that worth which is counted, since each million buys less as the budget grows. Replays of 2023 to 2026
 * expect much the same points from 0.6 to 1, and pay for fewer transfers at the lower end.
 */
const MONEY_SHARE = 0.8;

/**
 * The best transfers, boosts and chips over the forecast's races, of which there may be eight. Each plan has passed the
 * rules checker. A team with no assets is a first team, whose bank is its budget.
 */
export function planRaces(snapshot: Snapshot, forecast: Forecast, team: Team, options: PlanOptions = {}): Planning {
  const top = topOf(options);
  const { breadth, sample, widenings } = EFFORTS[options.effort ?? 'normal'];
  const prices = priceOutlook(snapshot, forecast);
  const position = positionOf(snapshot, forecast.races[0], team, options);
  const priced = problemOf(snapshot, forecast, position, prices);
  const problem = options.budgetGrowth === false ? { ...priced, moneyWorth: priced.moneyWorth.map(() => 0) } : priced;
  const valuer = createValuer(problem, sample);
  const solve = createSolver(problem, valuer);
  let solution = solve(openingPool(problem, breadth, top), top);
  let held: Lineup[] = [];
  for (let widened = 0; widened < widenings; widened++) {
    const best = solution.paths[0].map((step) => step.held);
    if (best.join() === held.join()) break;
    held = best;
    solution = solve(poolAround(problem, held, breadth), top);
  }
  const own = options.startWith?.toSorted((one, other) => one - other);
  // The pool is widened around the manager's own move too, or it would look worse than it is.
  for (let widened = 0; own && widened <= widenings; widened++) {
    const held = solution.after(own)?.map((step) => step.held) ?? forecast.races.map(() => own);
    solution = solve([own, ...poolAround(problem, held, breadth)], top);
  }
  const { paths, hold, chips } = solution;
  const tried = own && solution.after(own);
  const planFor = (steps: readonly Step[]): RacePlan => planOf(steps, problem, valuer, chips);
  return {
    plans: paths.map(planFor).sort((one, other) => other.expectedPoints - one.expectedPoints),
    hold: hold ? planFor(hold) : null,
    ...(tried && { tried: planFor(tried) }),
    chips,
    position,
    budget: problem.budget,
    freeTransfers: problem.isOpening ? null : problem.freeTransfers,
    priceRule: prices.fit,
  };
}

/**
 * A plan valued as the plans of `planning` are. Locks and bans change what money and a kept chip are worth, so plans
 * made under different ones cannot be compared as they stand.
 */
export function revalue(
  snapshot: Snapshot,
  forecast: Forecast,
  plan: RacePlan,
  { position, chips }: Planning,
  { effort = 'normal' }: PlanOptions,
): RacePlan {
  const problem = problemOf(snapshot, forecast, position, priceOutlook(snapshot, forecast));
  let held = position.owned;
  const steps = plan.rounds.map(({ chip, drivers, constructors, penalty }): Step => {
    const fielded = [...drivers, ...constructors];
    if (chip !== 'limitless') held = fielded;
    return { chip, fielded, held, penalty };
  });
  return planOf(steps, problem, createValuer(problem, EFFORTS[effort].sample), chips);
}

export function topOf({ top = DEFAULT_TOP }: Pick<PlanOptions, 'top'>): number {
  if (Number.isInteger(top) && top >= 1) return top;
  throw new InputError('top', `${top} is out of range`, 'Give a whole number from 1.');
}

export function checkHorizon(races: number): void {
  if (races > MOST_RACES) throw new InputError('horizon', `a plan covers up to ${MOST_RACES} races`, 'Give fewer.');
}

export function problemOf(snapshot: Snapshot, forecast: Forecast, position: Position, prices: PriceOutlook): Problem {
  const { races } = forecast;
  checkHorizon(races.length);
  const racesLeft = races.map(({ round }) => snapshot.upcoming.filter((race) => race.round > round).length);
  const still: Problem = {
    ...position,
    forecast,
    priceChanges: new Map(),
    moneyWorth: races.map(() => 0),
    racesAfter: racesLeft[races.length - 1],
  };
  const { field } = createValuer({ ...still, chips: [] }, 0);
  const pointsWith = (budget: number): number => {
    const [best] = bestFor({ ...still, budget }, { first: 0, last: races.length - 1, top: 1 });
    if (best) return sumBy(races.keys(), (race) => field(best, race, null).points) / races.length;
    if (position.locks.length + position.bans.length === 0) {
      throw new InputError('team', `${dollars(budget)} buys no full team of drivers with a seat`, 'Check the bank.');
    }
    const control = position.locks.length > 0 ? 'locks' : 'bans';
    throw new InputError(control, `no team within ${dollars(budget)} keeps to the locks and bans`, 'Drop one.');
  };
  const today = pointsWith(position.budget);
  const pointsPerTenth = (pointsWith(position.budget + BUDGET_STEP) - today) / BUDGET_STEP;
  return {
    ...still,
    priceChanges: new Map(
      prices.fit.holds
        ? prices.assets.map(({ asset, expectedChanges }) => [asset.id, expectedChanges])
        : [...priceDrift(snapshot)].map(([id, drift]) => [id, races.map(() => drift)]),
    ),
    moneyWorth: racesLeft.map((left) => left * MONEY_SHARE * pointsPerTenth),
  };
}

export function planOf(
  steps: readonly Step[],
  problem: Problem,
  { assetOf, field, growth }: Valuer,
  chips: readonly ChipOutlook[],
): RacePlan {
  const { forecast, budget, moneyWorth, racesAfter } = problem;
  const costOf = (ids: readonly number[]): number => sumBy(ids, (id) => assetOf(id).price);
  const listed = (ids: readonly number[]): number[] =>
    forecast.assets.flatMap(({ asset }) => (ids.includes(asset.id) ? asset.id : []));
  const rounds = steps.map(({ chip, fielded, held, penalty }, race): PlannedRound => {
    const before = race === 0 ? problem.owned : steps[race - 1].held;
    const idsOf = (kind: AssetKind, ids = fielded): number[] => listed(ids).filter((id) => assetOf(id).kind === kind);
    const without = (ids: readonly number[], others: readonly number[]): number[] =>
      [...idsOf('driver', ids), ...idsOf('constructor', ids)].filter((id) => !others.includes(id));
    const bought = before.length > 0 ? without(fielded, before) : [];
    const { boost, extraBoost, points } = field(fielded, race, chip);
    return {
      round: forecast.races[race].round,
      chip,
      drivers: idsOf('driver'),
      constructors: idsOf('constructor'),
      boost,
      extraBoost,
      transfers: bought.length,
      in: bought,
      out: without(before, fielded),
      penalty,
      bank: budget - costOf(held),
      expectedPoints: points - penalty,
    };
  });
  const market = forecast.assets.map(({ asset }) => asset);
  const broken = brokenRules(rounds, market, problem);
  if (broken.length > 0) throw new Error(`The search gave a plan that breaks a rule: ${broken.join('; ')}`);
  const worthKept = (outlooks: readonly ChipOutlook[]): number =>
    keptTogether(
      outlooks.map(({ keptValue }) => keptValue),
      racesAfter,
    );
  const chipCost = worthKept(chips) - worthKept(chips.filter(({ chip }) => steps.every((step) => step.chip !== chip)));
  const growths = steps.map(({ held }, race) => growth(held, race));
  const horizonPoints = sumBy(rounds, (round) => round.expectedPoints);
  const budgetPoints = sumBy(growths.entries(), ([race, change]) => change * moneyWorth[race]);
  return {
    expectedPoints: horizonPoints + budgetPoints - chipCost,
    horizonPoints,
    budgetGrowth: sumBy(growths, Number),
    budgetPoints,
    chipCost,
    cost: costOf(steps[0].fielded),
    rounds,
  };
}
