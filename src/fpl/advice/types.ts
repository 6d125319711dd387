import type { MoveOdds } from '../../confidence.ts';
import type { NamedMove, Summary } from '../../summary.ts';
import type { Gameweek, Snapshot } from '../data/snapshot.ts';
import type { ProjectionReport } from '../forecast/projections/mix.ts';
import type { Forecast } from '../forecast/types.ts';
import type { ChipOutlook } from '../plan/chip-gains.ts';
import type { Candidate, KeptChipValue, Plan, Problem } from '../plan/types.ts';
import type { Chip } from '../rules/types.ts';
import type { Team } from '../team/types.ts';

/** The findings are optional only in advice that a program builds itself. */
export interface Advice extends Partial<Findings> {
  readonly snapshot: Snapshot;
  /** The gameweek advised for, with its deadline. */
  readonly gameweek: Gameweek;
  readonly forecast: Forecast;
  /** What became of the user's projections, if there were any. They are already in `forecast`. */
  readonly projections?: ProjectionReport;
  readonly team: Team;
  /** What the plans solve. */
  readonly problem: Problem;
  /** The present squad kept to the end of the horizon, whatever the controls; null if there is no squad yet. */
  readonly holding: Plan | null;
  /** Best first, each with different moves this week. If the controls and chips allow it, one makes none. */
  readonly plans: readonly Plan[];
  /** The chips that can be played within the horizon. */
  readonly chips: readonly ChipOutlook[];
  /** The best move against making no transfer; null for a first squad, and if no plan makes a transfer. */
  readonly certainty: MoveOdds | null;
  /** The best plan that starts with the transfers of `try`, if any were given. */
  readonly tried?: Tried;
}

/** A plan that starts with the manager's own transfers, beside the best. */
export interface Tried extends Pick<Plan, 'objective' | 'weeks'> {
  /** The best plan's objective less its own. It is never below 0: a tried plan that is better becomes the best. */
  readonly behind: number;
  readonly move: Move;
  /** Expected points over the horizon, after hits. */
  readonly points: number;
  /** Each week's expected points after hits, the best plan's, and the second less the first. */
  readonly byWeek: readonly {
    readonly gameweek: number;
    readonly points: number;
    readonly bestPoints: number;
    readonly behind: number;
  }[];
  readonly why: string;
}

/** What the library makes of the plans. */
export interface Findings {
  readonly summary: Summary<Move>;
  /** One for each plan, in their order. */
  readonly comparisons: readonly Comparison[];
  readonly baselines: Baselines;
  /** The advised captain first. */
  readonly captains: readonly CaptainChoice[];
  /** Everyone in the team or a plan, by id. */
  readonly players: Readonly<Record<number, Omit<Candidate, 'points' | 'risk'>>>;
}

/** Advice as the library gives it. `JSON.stringify` leaves out its snapshot and forecast. */
export type SummarisedAdvice = Advice & Findings;

export interface NamedPlayer {
  readonly id: number;
  readonly name: string;
}

/** A starter who could have the armband. His figures are for the coming gameweek, before it doubles them. */
export interface CaptainChoice extends NamedPlayer {
  readonly opponents: readonly { readonly club: string; readonly home: boolean }[];
  readonly expectedPoints: number;
  /** Of 10 points or more, and of 2 or fewer. Null where the forecast has no distribution. */
  readonly haulChance: number | null;
  readonly blankChance: number | null;
  /** How many times his points count for the average rival. Null unless a league is known. */
  readonly effectiveOwnership: number | null;
}

/** What a plan does before the deadline. */
export interface Move extends NamedMove {
  /** `out` is null in a first squad. */
  readonly transfers: readonly { readonly out: NamedPlayer | null; readonly in: NamedPlayer }[];
  /** Also one that is already active. */
  readonly chip: Chip | null;
  /** The points paid for transfers. */
  readonly hit: number;
  readonly captain: NamedPlayer;
  readonly vice: NamedPlayer;
}

/** The plans that the advice is judged against. They are free of the manager's controls, but keep his weights. */
export interface Baselines {
  /** The best plan with no transfer and no new chip now. Null if there is no squad yet. */
  readonly rolling: Plan | null;
  /** Null if no controls are set. */
  readonly free: FreePlan | null;
}

export interface FreePlan {
  readonly plan: Plan;
  /** The controls that were lifted, each in a few words. */
  readonly lifted: readonly string[];
  /** For each of them, the best objective under it alone; null where no plan was found. Absent if there is only one. */
  readonly alone?: readonly (number | null)[];
  /** What unplayed chips are worth without those controls. */
  readonly keptChipValues?: readonly KeptChipValue[];
}

/** One plan beside the others. The margins are null if there is no squad yet. */
export interface Comparison {
  readonly move: Move;
  /** Expected points over the horizon, after hits. */
  readonly points: number;
  /** How far its rating falls short of the first plan's. */
  readonly behind: number;
  readonly overRolling: Margin | null;
  /** Over the listed plan with no transfer now or, if the controls allow none, over `holding`. */
  readonly overWaiting: Margin | null;
  readonly overHolding: Margin | null;
}

/** One plan's lead over another. */
export interface Margin {
  /** In the objective, which ranks the plans. */
  readonly rating: number;
  /** In expected points after hits, over the horizon. */
  readonly points: number;
  /** The same in the coming gameweek alone. */
  readonly now: number;
}
