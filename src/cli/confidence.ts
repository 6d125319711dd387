// The options and the text that both games' advice has for how sure it is.

import { MOST_SCENARIOS, type ScenarioOptions, type ScenarioResults } from '../confidence.ts';
import { counted, fixed, percent } from '../format.ts';
import { round } from '../math/statistics.ts';
import { wholeNumber } from './arguments.ts';
import type { Command, Context } from './context.ts';
import { paragraph, section, table } from './format.ts';

export interface ConfidenceFlags {
  readonly confidence?: boolean;
  readonly scenarios?: number;
}

export function addConfidenceOptions(command: Command): Command {
  return command
    .option('--confidence', 'plan again on many possible forecasts, and show how often each move is best')
    .option('--scenarios <n>', 'the same, on this many forecasts (default: 50)', wholeNumber(1, MOST_SCENARIOS));
}

/** Undefined unless the run is asked for. */
export function scenarioOptions({ seed, printer }: Context, flags: ConfidenceFlags): ScenarioOptions | undefined {
  const { confidence, scenarios } = flags;
  if (!confidence && scenarios === undefined) return undefined;
  const task = 'Planning on other forecasts';
  return { scenarios, seed, onScenario: (done, total) => printer.progress({ task, done, total }) };
}

export function confidenceSection<Plan>(
  { scenarios, moves }: ScenarioResults<Plan>,
  describe: (plan: Plan) => string,
  label = '',
): string {
  return section(
    `${label}If the forecast is wrong: the moves on ${counted(scenarios, 'other forecast')} that fit the evidence`,
    table(moves, [
      { title: 'Move', cell: ({ plan }) => describe(plan) },
      { title: 'Best in', cell: ({ share }) => percent(share) },
      { title: 'Regret', cell: ({ regret }) => fixed(regret) },
    ]),
    paragraph(
      "Regret is the points by which a move trails each forecast's best, on average, when the rest is planned again.",
    ),
  );
}

/** @param moveOf A plan's first week or round. */
export function confidenceJson<Plan>(
  { scenarios, moves }: ScenarioResults<Plan>,
  moveOf: (plan: Plan) => object,
): object {
  return {
    scenarios,
    moves: moves.map(({ plan, holds, share, regret }) => ({ ...moveOf(plan), holds, share, regret: round(regret, 6) })),
  };
}
