import { fixed } from '../../format.ts';
import { describeMove } from '../../fpl/advice/describe-move.ts';
import type { LeagueAdvice } from '../../fpl/league/advise.ts';
import { leadOf } from '../../fpl/league/table.ts';
import type { LeaguePlan } from '../../fpl/league/tactics.ts';
import { paragraph, section, table } from '../format.ts';
import { moveJson } from './plan-views.ts';
import type { Roster } from './roster.ts';

const ROWS = 8;

/** What the league's ranking comes to, for the decision. */
export function leagueVerdict({ choices, league }: LeagueAdvice): string {
  const [best] = choices;
  const plain = mostPoints(choices);
  const chance = `Your chance of winning ${league.name} is then ${odds(best)}`;
  return best === plain
    ? `${chance}. No choice has more expected points.`
    : `${chance}, against ${odds(plain)} if you go for the most points. It costs ${fixed(best.cost)} expected points.`;
}

export function leagueSection({ choices, league, problem }: LeagueAdvice, roster: Roster): string {
  const you = league.entries.find((standing) => standing.you);
  const lead = you ? leadOf(you, league.entries) : 0;
  const place = lead === 0 ? 'level at the top' : `${Math.abs(lead)} ${lead > 0 ? 'ahead' : 'behind the leader'}`;
  const plain = mostPoints(choices);
  const shown = choices.filter((choice, rank) => rank < ROWS || choice === plain);
  return section(
    `To win ${league.name}, where you are ${place}`,
    table(shown, [
      { title: 'Moves', cell: (plan) => describeMove(plan, problem, choices[0]).headline },
      { title: 'Captain', cell: ({ weeks }) => roster(weeks[0].captain).name },
      { title: 'Wins', cell: odds },
      { title: 'Cost', cell: ({ cost }) => fixed(cost) },
    ]),
    paragraph('The cost is in expected points, against the plan and captain that rate highest.'),
    ...league.assumptions.map(paragraph),
  );
}

export function leagueJson({ choices, league }: LeagueAdvice): object {
  const brief = choices.map(({ weeks, winProbability, cost }) => ({ ...moveJson(weeks[0]), winProbability, cost }));
  const { id, name, matchesSeen, leftOut, assumptions } = league;
  return { id, name, choices: brief, matchesSeen, leftOut, assumptions };
}

function mostPoints(choices: readonly LeaguePlan[]): LeaguePlan {
  return choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
}

/** Plans differ by fractions of a point, so this keeps decimals. */
function odds({ winProbability }: LeaguePlan): string {
  return `${(100 * winProbability).toFixed(2)}%`;
}
