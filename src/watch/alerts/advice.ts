// Follows the advice for one deadline from pass to pass, in either game.

import { once } from '../../collections.ts';
import { fixed } from '../../format.ts';
import { type Summary, summaryWords } from '../../summary.ts';
import { GAME_NAMES, type Game } from '../deadlines.ts';
import { digest, fact, recall } from '../facts.ts';
import type { Facts, Finding, Lines } from '../types.ts';

/** A move as it is remembered. Players are ids. */
export interface NotedMove {
  readonly headline: string;
  readonly chip: string | null;
  readonly in: readonly number[];
  readonly out: readonly number[];
}

export interface Advised {
  readonly move: NotedMove;
  /** Those whom the plan buys at the deadline after. */
  readonly nextBuys: readonly number[];
  /** By how many points the move beats the earlier one, on today's forecast. Null if that can no longer be made. */
  readonly lead: number | null;
  /** The earlier move was not valued itself, so the lead is this or more. */
  readonly isLowerBound?: boolean;
  readonly summary: Summary;
  /** The rest of the decision, such as the captain. */
  readonly details: Lines;
}

export type Lead = Pick<Advised, 'lead' | 'isLowerBound'>;

export interface Adviser {
  readonly game: Game;
  /** The deadline and the team as it stands. Advice for another is no change of mind. */
  readonly position: unknown;
  /** All else that the advice depends on. It is worked out again only when this changes, or an alert needs it. */
  readonly inputs: unknown;
  /** While the last round is in play, the advice changes with every result, and that is no news. */
  readonly isInPlay: boolean;
  readonly threshold: number;
  advise(earlier: NotedMove | undefined): Advised;
}

export interface FollowedAdvice extends Pick<Advised, 'move' | 'nextBuys'> {
  /** Everyone whom the manager was advised to buy for this deadline. He may have, since transfers are not public. */
  readonly targets: readonly number[];
  /** What to note, whatever is delivered. */
  readonly noted: Finding;
  /** What he knows once an alert has given him the advice. */
  readonly facts: Facts;
  lines(): Lines;
  /** The advice in brief, for an alert about something else. */
  whatNow(): Lines;
  /** An alert, if the advice is now far better than what he last had. */
  change(): Finding[];
}

type Noted = Pick<Advised, 'move' | 'nextBuys'> & { inputs: string; worth: number; targets: number[] };

const PERIODS: Readonly<Record<Game, string>> = { fpl: 'gameweek', f1: 'race' };
/** A lead of less than a point is within the error of the forecast and the search. */
const NEAR_TIE = 1;

export function followAdvice(adviser: Adviser, told: Facts): FollowedAdvice {
  const { game, isInPlay, threshold } = adviser;
  const [position, inputs] = [digest(adviser.position), digest(adviser.inputs)];
  const [toldTopic, planTopic] = [`advice/${position}`, `plan/${position}`];
  const earlier = recall<NotedMove>(told, toldTopic);
  const noted = recall<Noted>(told, planTopic);
  const advised = once(() => adviser.advise(earlier));
  const { move, nextBuys, worth } = noted?.inputs === inputs ? noted : { ...advised(), worth: worthOf(advised()) };
  // Once the round is over, he is taken to know the advice as it then stands.
  const known = earlier ?? (isInPlay ? undefined : move);
  const targets = [...new Set([...(noted?.targets ?? []), ...(known ? [...known.in, ...move.in] : [])])];
  const facts = fact(toldTopic, move);
  const isChanged = earlier !== undefined && !isSameMove(earlier, move);
  const lines = (): Lines => adviceLines(advised(), game);
  return {
    move,
    nextBuys,
    targets,
    noted: {
      facts: { ...fact(planTopic, { inputs, move, nextBuys, worth, targets }), ...(known && fact(toldTopic, known)) },
    },
    facts,
    lines,
    whatNow: () => briefLines(advised(), game, earlier !== undefined && !isChanged),
    change() {
      if (!isChanged || worth <= Math.max(threshold, NEAR_TIE)) return [];
      const { lead, isLowerBound, summary } = advised();
      const against =
        lead === null
          ? 'can no longer be made'
          : `is now ${isLowerBound ? 'at least ' : ''}${fixed(lead)} points worse`;
      const title = `New ${GAME_NAMES[game]} advice for ${summary.occasion}`;
      const before = `The earlier advice (${earlier.headline}) ${against}.`;
      return [{ facts, alert: { kind: 'advice', title, lines: [...lines(), before] } }];
    },
  };
}

export function isSameMove(one: Omit<NotedMove, 'headline'>, other: Omit<NotedMove, 'headline'>): boolean {
  const keyOf = (move: typeof one): string => `${move.chip} ${move.in.toSorted()} ${move.out.toSorted()}`;
  return keyOf(one) === keyOf(other);
}

/** What it is worth to hear of the move. Whoever cannot make the earlier one would otherwise roll. */
function worthOf({ lead, summary }: Advised): number {
  return lead ?? summary.gain?.points ?? 0;
}

/** A lock that was set before an injury may be what keeps the player, so controls are named if they cost. */
function briefLines({ move, summary, details }: Advised, game: Game, stands: boolean): Lines {
  const { gain, controls } = summaryWords(summary, PERIODS[game]);
  const areCostly = (summary.controls?.cost ?? 0) > NEAR_TIE;
  return [
    `${stands ? 'The advice stands' : 'What to do now'}: ${move.headline}.`,
    ...details,
    gain,
    areCostly && controls,
  ];
}

/** A summary on a phone: the decision, then what hangs on it. */
function adviceLines({ summary, details }: Advised, game: Game): Lines {
  const { gain, chance, nextBest, controls } = summaryWords(summary, PERIODS[game]);
  const odds = [gain, chance].filter(Boolean).join(' ');
  return [`Advice: ${summary.decision.headline}.`, ...details, odds, nextBest, controls, ...(summary.warnings ?? [])];
}
