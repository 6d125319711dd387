// The advice as a manager should meet it, in either game. It is plain data, worked out once in the library: the command,
// the API and the page only lay it out. Every gain and cost is a difference in the figure that plans are ranked by.

import { chance, counted, fixed, listed, signed } from './format.ts';
import type { Instant } from './time.ts';

export interface Summary<Move extends NamedMove = NamedMove> {
  /** `Gameweek 15`, or `Round 6: Monaco Grand Prix`. */
  readonly occasion: string;
  readonly deadline: Instant;
  /** What to do before the deadline. */
  readonly decision: Move;
  /** The decision's gain over the baseline. Null for a first team, which has nothing to roll. */
  readonly gain: Gain | null;
  /** Null if the decision is the only move allowed. */
  readonly nextBest: NextBest<Move> | null;
  /** The chance that the decision outscores the baseline, luck included. Null if it is the baseline, or there is none. */
  readonly chance: number | null;
  /** One sentence, from the forecast's figures. */
  readonly why: string;
  /** Null if the manager set no controls. */
  readonly controls: ControlsCost<Move> | null;
  /** What may spoil the decision before the deadline, such as tonight's prices, as sentences. Absent if nothing. */
  readonly warnings?: readonly string[];
  /** What was assumed, stale or missing, as sentences. */
  readonly assumptions: readonly string[];
}

export interface NamedMove {
  /** By name: `João Pedro → Thiago`, or `Roll your transfer`. */
  readonly headline: string;
}

export interface Gain {
  /** Rolling is the best plan with no transfer and no new chip now, free of the manager's controls. */
  readonly baseline: 'rolling';
  /** Over the horizon. 0 if the decision is to roll; below 0 only if controls cost more than the move gains. */
  readonly points: number;
  /** The gain in expected points in the coming gameweek or race alone, after hits. */
  readonly now: number;
  /** How many gameweeks or races `points` covers. */
  readonly horizon: number;
}

export interface NextBest<Move> {
  readonly move: Move;
  readonly behind: number;
  /** Whether `behind` is within the forecast's error. */
  readonly close: boolean;
}

/** What the manager's locks, bans, bookings and chip orders cost against the free plan. */
export interface ControlsCost<Move> {
  /** Each in a few words: `Lock Haaland`. */
  readonly labels: readonly string[];
  /** Never below 0. */
  readonly cost: number;
  /** What each would cost if it were the only one. They need not add up to `cost`. */
  readonly each?: readonly { readonly label: string; readonly cost: number }[];
  /** What the free plan does now. */
  readonly freeMove: Move;
}

/** A summary's comparisons as sentences, the same on every screen. Each is null where the summary has none. */
export interface SummaryWords {
  readonly gain: string | null;
  readonly chance: string | null;
  readonly nextBest: string | null;
  readonly controls: string | null;
}

/** @param period What the horizon counts: `gameweek` or `race`. */
export function summaryWords(summary: Summary, period: string): SummaryWords {
  const { gain, nextBest, controls } = summary;
  return {
    gain: gain && gainWords(gain, period, controls !== null),
    chance: summary.chance === null ? null : `Chance that it beats rolling: ${chance(summary.chance)}.`,
    nextBest: nextBest && nextBestWords(nextBest),
    controls: controls && controlsWords(controls),
  };
}

function gainWords({ points, now, horizon }: Gain, period: string, isControlled: boolean): string | null {
  if (points === 0 && now === 0) return null;
  const against = `${fixed(Math.abs(points))} points ${points < 0 ? 'worse' : 'better'} than rolling`;
  const sentence = `${against} over ${counted(horizon, period)} (${signed(now)} xPts this ${period}).`;
  const cause = 'This is the best that your controls allow, and rolling is measured without them.';
  return points < 0 && isControlled ? `${sentence} ${cause}` : sentence;
}

function nextBestWords({ move, behind, close }: NextBest<NamedMove>): string {
  const gap = `${fixed(Math.abs(behind))} points ${behind < 0 ? 'ahead' : 'behind'}`;
  return `Next best: ${move.headline}, ${gap}.${close ? ' It is a close call.' : ''}`;
}

function controlsWords({ labels, cost, each = [], freeMove }: ControlsCost<NamedMove>): string {
  const subject = `Your controls (${listed(labels)})`;
  if (Number(fixed(cost)) === 0) return `${subject} cost nothing.`;
  const together = `${subject} cost ${fixed(cost)} points against the free plan: ${freeMove.headline}.`;
  const alone = each.map((control) => `${control.label} ${fixed(control.cost)}`);
  return alone.length > 1 ? `${together} Each alone: ${alone.join(', ')}.` : together;
}
