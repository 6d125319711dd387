// The advice as it is printed by default: the decision, then as much of the rest as fits one screen.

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
  {
    decision,
    tried,
    position,
    notes = [],
  }: { decision: string; tried?: string; position: string; notes?: readonly string[] },
): string[] {
  const assumptions = [...new Set([...advice.summary.assumptions, ...notes])];
  const lineup = lineupLines(advice, roster);
  const footer = (unsaid: number): string => {
    const more = unsaid > 0 ? `${counted(unsaid, 'more note')}, ` : '';
    return colour.dim(wrapped(`--full shows ${more}every plan, the weeks ahead, chips and your squad.`));
  };
  // A manager who tries a move asks about that, and the advised line-up gets only what room is left.
  const shown = tried ? [decision, tried] : [decision, lineup, captainLines(advice)];
  const add = (block: string | false): boolean => {
    const fits = [...shown, block, footer(assumptions.length)].join('\n\n').split('\n').length <= MOST_LINES;
    if (block && fits) shown.push(block);
    return fits;
  };
  // The most important come first, and get the room.
  add(position);
  const [{ squad, out }] = advice.plans[0].weeks;
  const flags = flagNotes([...squad, ...out], roster);
  const firstFlags = (count: number): string => {
    const rest = count < flags.length ? [`(${flags.length - count} more with --full)`] : [];
    return section('Flags', paragraph([...flags.slice(0, count), ...rest].join('  ')));
  };
  let flagged = flags.length;
  while (flagged > 0 && !add(firstFlags(flagged))) flagged--;
  let said = assumptions.length;
  while (said > 0 && !add(section('Assumed', paragraph(assumptions.slice(0, said).join(' '))))) said--;
  if (tried && add(lineup)) add(captainLines(advice));
  add(advice.plans.length > 2 && otherPlansSection(advice));
  add(nextWeeks(advice, roster));
  return [...shown, footer(assumptions.length - said)];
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
