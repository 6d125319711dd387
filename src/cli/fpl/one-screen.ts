// The advice as it is printed by default: the decision, then as much of the rest as fits one screen.

import { range } from '../../collections.ts';
import { counted, fixed, listed } from '../../format.ts';
import { MOST_NAMED, swaps } from '../../fpl/advice/describe-move.ts';
import type { SummarisedAdvice } from '../../fpl/advice/types.ts';
import { POSITIONS } from '../../fpl/rules/types.ts';
import { colour, paragraph, section, wrapped } from '../format.ts';
import { summarySection } from '../summary.ts';
import { captainLines } from './captain-views.ts';
import { minutesAndStart } from './minutes-views.ts';
import { otherPlansSection } from './move-views.ts';
import { flagNotes } from './plan-views.ts';
import type { Roster } from './roster.ts';
import { triedSection } from './tried-views.ts';

/** A screen of 45 lines, less room for a sync's progress and the notes on standard error. */
const MOST_LINES = 38;
const WEEKS_SHOWN = 3;

/** @param remarks Further sentences on the decision. */
export function decisionSection(advice: SummarisedAdvice, remarks: readonly (string | undefined)[]): string {
  const { summary, snapshot } = advice;
  const { transfers, captain, vice } = summary.decision;
  const sold = transfers.flatMap(({ out }) => out?.name ?? []);
  const bought = transfers.map((transfer) => transfer.in.name);
  const lists = sold.length > MOST_NAMED ? [`Out: ${listed(sold)}`, `In: ${listed(bought)}`] : [];
  const details = [...lists, `Captain: ${captain.name}, vice: ${vice.name}`, ...remarks];
  return summarySection(summary, { period: 'gameweek', now: snapshot.asOf, details });
}

export function oneScreen(
  advice: SummarisedAdvice,
  roster: Roster,
  { decision, position, notes = [] }: { decision: string; position: string; notes?: readonly string[] },
): string[] {
  const { tried, plans, summary } = advice;
  const assumptions = [...new Set([...summary.assumptions, ...notes])];
  const shown = [decision];
  const fits = (...blocks: readonly string[]): boolean =>
    [...shown, ...blocks, footer(assumptions.length)].join('\n\n').split('\n').length <= MOST_LINES;
  const add = (block: string | false): boolean => {
    const hasRoom = block !== false && fits(block);
    if (hasRoom) shown.push(block);
    return hasRoom;
  };
  /** Adds as many of a list's items as fit, and gives their number. */
  const addFirst = (count: number, blockOf: (count: number) => string): number =>
    count === 0 || add(blockOf(count)) ? count : addFirst(count - 1, blockOf);

  // The most important come first, and get the room. A manager who tries a move asks about that before the line-up.
  if (tried) {
    const weeks = range(1, tried.weeks.length).findLast((count) => fits(triedSection(tried, roster, count), position));
    shown.push(triedSection(tried, roster, weeks ?? 1));
  } else shown.push(lineupLines(advice, roster), captainLines(advice));
  add(position);
  const [{ squad, out }] = plans[0].weeks;
  const flags = flagNotes([...squad, ...out], roster);
  addFirst(flags.length, (count) => firstFlags(flags, count));
  const said = addFirst(assumptions.length, (count) =>
    section('Assumed', paragraph(assumptions.slice(0, count).join(' '))),
  );
  if (tried && add(lineupLines(advice, roster))) add(captainLines(advice));
  add(plans.length > 2 && otherPlansSection(advice));
  add(nextWeeks(advice, roster));
  return [...shown, footer(assumptions.length - said)];
}

function footer(unsaid: number): string {
  const more = unsaid > 0 ? `${counted(unsaid, 'more note')}, ` : '';
  return colour.dim(wrapped(`--full shows ${more}every plan, the weeks ahead, chips and your squad.`));
}

function firstFlags(flags: readonly string[], count: number): string {
  const rest = count < flags.length ? [`(${flags.length - count} more with --full)`] : [];
  return section('Flags', paragraph([...flags.slice(0, count), ...rest].join('  ')));
}

/** A line for each position, and one for the bench in its order. */
function lineupLines({ plans: [{ weeks }] }: SummarisedAdvice, roster: Roster): string {
  const [{ lineup, bench, captain, vice, expectedPoints }] = weeks;
  const label = (id: number): string => {
    const armband = id === captain ? ' (C)' : id === vice ? ' (V)' : '';
    return `${roster(id).name}${armband} ${fixed(roster(id).weeks[0].mean)} ${minutesAndStart(roster(id).weeks[0])}`;
  };
  const line = (title: string, ids: readonly number[]): string =>
    paragraph(`${title.padEnd(5)}  ${ids.map(label).join(', ')}`);
  const playingAs = (position: string): number[] => lineup.filter((id) => roster(id).position === position);
  const starters = POSITIONS.map((position) => line(position, playingAs(position)));
  return section(
    `Line-up: ${fixed(expectedPoints)} xPts (each with xPts, xMins and chance of starting)`,
    ...starters,
    line('Bench', bench),
  );
}

function nextWeeks({ plans: [{ weeks }] }: SummarisedAdvice, roster: Roster): string | false {
  const lines = weeks
    .slice(1, 1 + WEEKS_SHOWN)
    .map((week) => paragraph(`GW${week.gameweek}: ${swaps(week, (id) => roster(id).name) || 'roll'}`));
  return lines.length > 0 && section('Then, as things stand (ask again each week)', ...lines);
}
