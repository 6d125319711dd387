import { indexBy, lookUp } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { pounds } from '../../format.ts';
import { swaps } from '../../fpl/advice/describe-move.ts';
import { readProblemFile } from '../../fpl/plan/problem-file.ts';
import { solve } from '../../fpl/plan/solve.ts';
import type { Candidate, Plan, PlanWeek, Problem } from '../../fpl/plan/types.ts';
import { round } from '../../math/statistics.ts';
import { decimal, wholeNumber } from '../arguments.ts';
import type { Command, Context } from '../context.ts';
import { section, titledTable } from '../format.ts';
import type { Views } from '../printer.ts';
import { isProven, placeOf, span, weekRecords } from './plan-views.ts';

interface Flags {
  readonly time?: number;
  readonly prove?: boolean;
  readonly top?: number;
}

export function addSolveCommand(fpl: Command): void {
  fpl
    .command('solve')
    .description('plan a problem file, which carries its own team, projections and settings')
    .argument('<problem>', 'a JSON file, such as "fpl advise --write-problem" writes')
    .option('--time <seconds>', 'work for this long at most, or until Ctrl-C', decimal(0.1, 3600))
    .option('--prove', 'go on to the optimum over all players, and report the bound')
    .option('--top <n>', 'plans to show, each with different moves in the first week (default: 1)', wholeNumber(1, 10))
    .handle<Flags>(async (context, flags, path) => {
      const problem = await readProblemFile(path);
      const plans = await solveUntilInterrupted(context, problem, flags);
      if (plans.length === 0) {
        throw new InputError(path, 'no legal plan was found', 'Loosen its controls and limits, or raise its bank.');
      }
      context.printer.print(solveViews(problem, plans));
    });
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

type Players = (id: number) => Candidate;

function solveViews(problem: Problem, plans: readonly Plan[]): Views {
  const { gameweeks, rules } = problem;
  const byId = indexBy(problem.players, ({ id }) => id);
  const playerOf: Players = (id) => lookUp(byId, id);
  const ids = new Set(plans.flatMap(({ weeks }) => weeks.flatMap((week) => [...week.squad, ...week.out])));
  const players = [...ids].map(playerOf).map(({ id, name, position, club, price, points }) => {
    return { id, name, position, club, price, expectedPoints: points.map((each) => round(each, 3)) };
  });
  return {
    text: () => [
      section(
        `${span(gameweeks)} of ${rules.season}, over ${problem.players.length} players`,
        `  ${verdict(plans[0])}`,
      ),
      ...plans.map((plan, rank) => planSection(problem, plan, rank, playerOf)),
      lineupSection(plans[0].weeks[0], playerOf),
    ],
    json: () => ({ season: rules.season, gameweek: gameweeks[0], plans, players }),
    csv: () => weekRecords(plans, playerOf),
  };
}

function verdict(plan: Plan): string {
  if (plan.bound === null) return 'Found by search. --prove goes on to the optimum.';
  if (isProven(plan)) return 'Plan 1 is proven optimal.';
  const gap = (plan.bound - plan.objective).toFixed(3);
  return `The proof was stopped early. No plan exceeds ${plan.bound.toFixed(3)}, which is ${gap} above plan 1.`;
}

function planSection({ rules }: Problem, { objective, weeks }: Plan, rank: number, playerOf: Players): string {
  const nameOf = (id: number): string => playerOf(id).name;
  return titledTable(`Plan ${rank + 1}: objective ${objective.toFixed(3)}`, weeks, [
    { title: 'GW', cell: ({ gameweek }) => String(gameweek) },
    { title: 'Free', cell: ({ freeTransfers }) => String(freeTransfers) },
    { title: 'Moves', cell: (week) => swaps(week, nameOf) || 'none' },
    { title: 'Hit', cell: ({ hits }) => String(0 - hits * rules.hitCost) },
    { title: 'Bank', cell: ({ bank }) => pounds(bank) },
    { title: 'Captain', cell: ({ captain }) => nameOf(captain) },
    { title: 'Points', cell: ({ expectedPoints }) => expectedPoints.toFixed(1) },
  ]);
}

function lineupSection(week: PlanWeek, playerOf: Players): string {
  return titledTable(`Plan 1 in gameweek ${week.gameweek}`, [...week.lineup, ...week.bench].map(playerOf), [
    { title: '', cell: ({ id }) => placeOf(id, week), align: 'left' },
    { title: 'Pos', cell: ({ position }) => position },
    { title: 'Player', cell: ({ name }) => name },
    { title: 'Club', cell: ({ club }) => club },
    { title: 'Price', cell: ({ price }) => pounds(price) },
    { title: 'Points', cell: ({ points }) => points[0].toFixed(1) },
  ]);
}
