import { indexBy, lookUp } from '../../collections.ts';
import { pounds } from '../../format.ts';
import { swaps } from '../../fpl/advice/describe-move.ts';
import type { Candidate, Plan, PlanWeek, Problem } from '../../fpl/plan/types.ts';
import { round } from '../../math/statistics.ts';
import { section, table } from '../format.ts';
import type { Views } from '../printer.ts';
import { isProven, placeOf, span, weekRecords } from './plan-views.ts';

type Players = (id: number) => Candidate;

export function solveViews(problem: Problem, plans: readonly Plan[]): Views {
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
  return section(
    `Plan ${rank + 1}: objective ${objective.toFixed(3)}`,
    table(weeks, [
      { title: 'GW', cell: ({ gameweek }) => String(gameweek) },
      { title: 'Free', cell: ({ freeTransfers }) => String(freeTransfers) },
      { title: 'Moves', cell: (week) => swaps(week, nameOf) || 'none' },
      { title: 'Hit', cell: ({ hits }) => String(0 - hits * rules.hitCost) },
      { title: 'Bank', cell: ({ bank }) => pounds(bank) },
      { title: 'Captain', cell: ({ captain }) => nameOf(captain) },
      { title: 'Points', cell: ({ expectedPoints }) => expectedPoints.toFixed(1) },
    ]),
  );
}

function lineupSection(week: PlanWeek, playerOf: Players): string {
  return section(
    `Plan 1 in gameweek ${week.gameweek}`,
    table([...week.lineup, ...week.bench].map(playerOf), [
      { title: '', cell: ({ id }) => placeOf(id, week), align: 'left' },
      { title: 'Pos', cell: ({ position }) => position },
      { title: 'Player', cell: ({ name }) => name },
      { title: 'Club', cell: ({ club }) => club },
      { title: 'Price', cell: ({ price }) => pounds(price) },
      { title: 'Points', cell: ({ points }) => points[0].toFixed(1) },
    ]),
  );
}
