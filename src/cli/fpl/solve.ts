import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import { readProblemFile } from '../../fpl/plan/problem-file.ts';
import { solve } from '../../fpl/plan/solve.ts';
import type { Plan, Problem } from '../../fpl/plan/types.ts';
import { decimal, wholeNumber } from '../arguments.ts';
import type { Action, Context } from '../context.ts';
import { solveViews } from './solve-views.ts';

interface Flags {
  readonly time?: number;
  readonly prove?: boolean;
  readonly top?: number;
}

export function addSolveCommand(fpl: Command, action: Action): void {
  fpl
    .command('solve')
    .description('plan a problem file, which carries its own team, projections and settings')
    .argument('<problem>', 'a JSON file, such as "fpl advise --write-problem" writes')
    .option('--time <seconds>', 'work for this long at most, or until Ctrl-C', decimal(0.1, 3600))
    .option('--prove', 'go on to the optimum over all players, and report the bound')
    .option('--top <n>', 'plans to show, each with different moves in the first week (default: 1)', wholeNumber(1, 10))
    .action(
      action<Flags>(async (context, flags, path) => {
        const problem = await readProblemFile(path);
        const plans = await solveUntilInterrupted(context, problem, flags);
        if (plans.length === 0) {
          throw new InputError(path, 'no legal plan was found', 'Loosen its controls and limits, or raise its bank.');
        }
        context.printer.print(solveViews(problem, plans));
      }),
    );
}

async function solveUntilInterrupted({ seed, printer }: Context, problem: Problem, flags: Flags): Promise<Plan[]> {
  const { time: seconds, prove, top: count } = flags;
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  const report = ({ objective }: Plan): void => printer.note(`Best so far: ${objective.toFixed(3)}`);
  const onPlan = printer.format === 'text' && (prove || seconds) ? report : undefined;
  // A second press ends the program as usual.
  process.once('SIGINT', stop);
  try {
    return await solve(problem, { seed, seconds, prove, count, onPlan, signal: interrupt.signal });
  } finally {
    process.off('SIGINT', stop);
  }
}
