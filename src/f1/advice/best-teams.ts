import { InputError } from '../../errors.ts';
import { dollars } from '../../format.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { priceOutlook } from '../forecast/prices/outlook.ts';
import type { Forecast } from '../forecast/types.ts';
import { problemOf, topOf } from '../plan/planner.ts';
import { bestPlans } from '../plan/plans.ts';
import { positionOf } from '../plan/position.ts';
import type { KeptPlan, PlanOptions, TeamChip, Terms } from '../plan/types.ts';
import { STARTING_BUDGET } from '../rules/seasons.ts';
import { forecastAssumptions, priceAssumptions } from './assumptions.ts';
import { type Assets, assetsOf } from './describe-move.ts';

export interface BestTeams {
  readonly assets: Assets;
  readonly forecast: Forecast;
  readonly budget: number;
  /** With the 2x boost and no chip. */
  readonly plans: readonly KeptPlan[];
  /** With a chip played in the next race. */
  readonly chips: Readonly<Record<TeamChip, readonly KeptPlan[]>>;
  /** What was assumed, as sentences. */
  readonly assumptions: readonly string[];
}

export interface BestTeamsOptions extends Omit<ForecastOptions, 'locked'>, Pick<PlanOptions, 'top'> {
  /** In tenths of a million. Default: 1000. */
  readonly budget?: number;
  /** Also counts what expected price moves will buy in the races left, as plans do. Default: false. */
  readonly priceMoves?: boolean;
}

/** The exact best teams to buy from scratch and keep for the horizon. */
export function bestTeams(snapshot: Snapshot, options: BestTeamsOptions = {}): BestTeams {
  const { budget = STARTING_BUDGET } = options;
  const expected = forecast(snapshot, options);
  const under = (chip: TeamChip | null, prices?: Terms['prices']): KeptPlan[] =>
    bestPlans(expected, { budget, chip, prices, owned: [], freeTransfers: 0, transferPenalty: 0 }, topOf(options));
  const plain = under(null);
  if (plain.length === 0)
    throw new InputError('budget', `${dollars(budget)} buys no full team`, 'Give a larger budget.');
  const outlook = options.priceMoves ? priceOutlook(snapshot, expected) : undefined;
  const firstTeam = { drivers: [], constructors: [], freeTransfers: 0, bank: Math.floor(budget) };
  const prices = outlook && problemOf(snapshot, expected, positionOf(snapshot, expected.races[0], firstTeam), outlook);
  return {
    forecast: expected,
    assets: assetsOf(snapshot),
    budget,
    plans: prices ? under(null, prices) : plain,
    // A Limitless team is gone before its prices move.
    chips: {
      extraBoost: under('extraBoost', prices),
      noNegative: under('noNegative', prices),
      limitless: under('limitless'),
    },
    assumptions: [
      ...forecastAssumptions(snapshot, expected),
      ...(outlook ? priceAssumptions(snapshot, outlook.fit) : []),
    ],
  };
}
