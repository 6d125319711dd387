// A summary in the terminal, the same for both games.

import { type Summary, summaryWords } from '../summary.ts';
import { describeSpan, type Instant } from '../time.ts';
import { colour, localTime, paragraph, sentences, wrapped } from './format.ts';

export interface SummaryLayout {
  /** What the horizon counts: `gameweek` or `race`. */
  readonly period: string;
  readonly now: Instant;
  /** The rest of the decision, such as the captain, as sentences. */
  readonly details?: readonly (string | false | undefined)[];
}

/** The decision by name, then what hangs on it. The assumptions are left for the foot of the screen. */
export function summarySection(summary: Summary, { period, now, details = [] }: SummaryLayout): string {
  const { occasion, deadline, decision, why } = summary;
  const { gain, chance, nextBest, controls } = summaryWords(summary, period);
  const lines = [
    ...details,
    `Deadline: ${localTime(deadline)}, in ${describeSpan(deadline - now)}.`,
    ...(summary.warnings ?? []).map((warning) => colour.yellow(warning)),
    controls,
    sentences(gain, chance),
    `Why: ${why}`,
    nextBest,
  ];
  const heading = wrapped(colour.bold(`${occasion}: ${decision.headline}`));
  return [heading, ...lines.flatMap((line) => (line ? paragraph(line) : []))].join('\n');
}
