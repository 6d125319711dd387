import type { Chip } from '../rules/types.ts';

export interface PlannedRound {
  readonly round: number;
  readonly chip: Chip | null;
  readonly drivers: readonly number[];
  readonly constructors: readonly number[];
  /** The driver who scores double. */
  readonly boost: number;
  /** The driver who scores triple, under 3x Boost. */
  readonly extraBoost: number | null;
  readonly transfers: number;
  readonly in: readonly number[];
  readonly out: readonly number[];
  /** Points lost to extra transfers, as a positive number. */
  readonly penalty: number;
  /** After the moves, at today's prices. Limitless leaves it as it was. */
  readonly bank: number;
  /** With boosts, less the penalty. */
  readonly expectedPoints: number;
}

export interface Plan {
  /** What plans are ranked by. For a team that is kept, the rounds' points weighted over the horizon. */
  readonly expectedPoints: number;
  /** What the team costs today. */
  readonly cost: number;
  readonly rounds: readonly PlannedRound[];
}

/** A team that is kept. Where price moves are counted, `expectedPoints` includes `budgetPoints`. */
export interface KeptPlan extends Plan, Partial<Pick<RacePlan, 'budgetGrowth' | 'budgetPoints'>> {}

/** A plan whose team changes from race to race. `expectedPoints` is `horizonPoints + budgetPoints - chipCost`. */
export interface RacePlan extends Plan {
  /** The sum of the rounds' points. */
  readonly horizonPoints: number;
  /** The expected growth of the budget over the horizon, in tenths of a million. */
  readonly budgetGrowth: number;
  /** What that growth can buy in the races left. */
  readonly budgetPoints: number;
  /** What the chips that it plays would have been worth after the horizon. */
  readonly chipCost: number;
}

/** One unused chip. */
export interface ChipOutlook {
  readonly chip: Chip;
  /** By race, the best plan that plays it there and no other chip, less the best with none. Null where it is closed. */
  readonly gains: readonly (number | null)[];
  /** Its worth if kept beyond the horizon. */
  readonly keptValue: number;
}

export interface PlanOptions {
  /** How many plans to rank. Default: 5. */
  readonly top?: number;
  /** Ids, on top of the team's own locks and bans. */
  readonly locks?: readonly number[];
  readonly bans?: readonly number[];
  /** False plans without chips. */
  readonly chips?: boolean;
  /** False puts no worth on price moves. */
  readonly budgetGrowth?: boolean;
  /** A chip to play in the next race, whatever it gains. */
  readonly play?: Chip;
  /** Seven ids. The best plan that holds them after the next race is given too, as `tried`. */
  readonly startWith?: readonly number[];
  /** `low` weighs fewer teams and weekends, for callers that plan many times. Default: `normal`. */
  readonly effort?: 'low' | 'normal';
}

/** Where a team stands going into the next race, and what it may do. */
export interface Position {
  /** None for a first team. */
  readonly owned: readonly number[];
  /** Today's value of the team, plus the bank. */
  readonly budget: number;
  readonly freeTransfers: number;
  readonly transferPenalty: number;
  /** Before a team's first race every change is free. */
  readonly isOpening: boolean;
  /** The next race's moves have been made, so it takes no chip but `play`, or Final Fix. */
  readonly isSaved?: boolean;
  readonly chips: readonly Chip[];
  /** The chip that the next race must have. */
  readonly play: Chip | null;
  readonly locks: readonly number[];
  readonly bans: readonly number[];
}

/** The chips that change which team is best for a race. */
export type TeamChip = Extract<Chip, 'extraBoost' | 'noNegative' | 'limitless'>;

/** What a team is chosen under. */
export interface Terms {
  /** To count price moves: each asset's after each race, and the points that a tenth of a million is then worth. */
  readonly prices?: {
    readonly priceChanges: ReadonlyMap<number, readonly number[]>;
    readonly moneyWorth: readonly number[];
  };
  readonly budget: number;
  readonly chip: TeamChip | null;
  /** The assets held now. None for a first team. */
  readonly owned: readonly number[];
  readonly freeTransfers: number;
  readonly transferPenalty: number;
}
