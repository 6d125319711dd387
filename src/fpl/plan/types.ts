import type { Chip, ChipWindow, Picks, Position, Rules } from '../rules/types.ts';
import type { Team } from '../team/types.ts';

/** All that a planner needs to know. Money is in tenths of a million, and prices do not move within the horizon. */
export interface Problem {
  /** Consecutive. Every list "by week" follows this one. */
  readonly gameweeks: readonly number[];
  /** Everyone who is held or may be bought. */
  readonly players: readonly Candidate[];
  readonly team: Team;
  readonly rules: Rules;
  readonly settings: PlanSettings;
  /** Chips that must be played, by gameweek. */
  readonly forcedChips: Readonly<Record<number, Chip>>;
  readonly controls?: PlanControls;
  /** What each of the team's chips adds to the objective, as it stands, if the plan leaves it unplayed. Default 0. */
  readonly keptChipValues?: readonly KeptChipValue[];
  /** What playing a chip in a gameweek adds to the objective, as it stands, beside its points. Default 0. */
  readonly chipCredits?: readonly ChipCredit[];
}

/** What the manager insists on, beside `forcedChips` and the limits among the settings. Players are given by id. */
export interface PlanControls {
  /** In the squad in every week but a free hit. */
  readonly locked?: readonly number[];
  /** In no week's squad. */
  readonly banned?: readonly number[];
  readonly booked?: readonly BookedTransfer[];
  /** Locks and bans for one gameweek. They also bind a free hit's squad. */
  readonly pinned?: readonly PinnedPlayer[];
  /** The only gameweeks in which a chip may be played, unless it is forced. A chip that is not listed is free. */
  readonly chipGameweeks?: Readonly<Partial<Record<Chip, readonly number[]>>>;
}

/** The player is among that gameweek's transfers in, or out. No free hit is played then, unless it is forced. */
export interface BookedTransfer {
  readonly gameweek: number;
  readonly id: number;
  readonly direction: 'in' | 'out';
}

/** The player is in that gameweek's squad, or is not. */
export interface PinnedPlayer {
  readonly gameweek: number;
  readonly id: number;
  readonly owned: boolean;
}

export interface KeptChipValue extends ChipWindow {
  readonly value: number;
}

export interface ChipCredit {
  readonly chip: Chip;
  readonly gameweek: number;
  readonly value: number;
}

export interface Candidate {
  readonly id: number;
  readonly name: string;
  readonly position: Position;
  readonly club: string;
  readonly price: number;
  /** Expected points, by week. */
  readonly points: readonly number[];
  /** By week, in the measure of `settings.risk`. */
  readonly risk?: readonly number[];
}

export const RISK_MEASURES = ['variance', 'downside'] as const;

export interface RiskAversion {
  readonly measure: (typeof RISK_MEASURES)[number];
  /** The expected points given up to shed one unit of the measure. */
  readonly aversion: number;
}

/** The weights of the objective (see objective.ts), and the manager's own limits. */
export interface PlanSettings {
  /** Each week counts this much of the one before. */
  readonly decay: number;
  /** The share of their points that the reserve keeper, and the outfield substitutes in order, are counted for. */
  readonly benchWeights: { readonly gk: number; readonly outfield: readonly number[] };
  readonly viceWeight: number;
  /** Points charged for any transfer outside an unlimited week, so that none is made for a trifle. */
  readonly transferPenalty: number;
  /** Points a week for each million in the bank. */
  readonly bankValuePerMillion: number;
  /** What holding 0, 1, 2… free transfers is worth. */
  readonly freeTransferStateValue: readonly number[];
  readonly maxHitsPerWeek: number;
  /** In all weeks together. Default: no limit. */
  readonly maxTotalHits?: number;
  /** Gameweeks with no transfers, unless they are unlimited. */
  readonly noTransferGameweeks: readonly number[];
  readonly risk?: RiskAversion;
  /** The benchmark problems' simplification: on a free hit, a player held at the start costs his selling price even if since sold. */
  readonly freeHitAtFirstPrices?: boolean;
}

export interface Plan {
  readonly objective: number;
  /** No plan's objective exceeds this. Null without a proof. */
  readonly bound: number | null;
  readonly weeks: readonly PlanWeek[];
}

export interface PlanWeek extends Omit<Picks, 'assistantManager'> {
  readonly gameweek: number;
  readonly chip: Chip | null;
  /** Against the squad that is held, which a free hit does not change. `in[k]` has the position of `out[k]`. */
  readonly in: readonly number[];
  readonly out: readonly number[];
  readonly squad: readonly number[];
  /** The number of transfers paid for. */
  readonly hits: number;
  /** Before the week's moves. */
  readonly freeTransfers: number;
  /** After the week's moves. In a free hit, the bank that is held, which the chip does not change. */
  readonly bank: number;
  /** Of the eleven, the armband and the chip, before hits. */
  readonly expectedPoints: number;
}

/** What one of the team's chips would add to a plan. */
export interface ChipGain extends ChipWindow {
  /** Points by week, not discounted, against the same plan without the chip. Null where it cannot be played. */
  readonly gains: readonly (number | null)[];
}
