import type { ReactNode } from 'react';
import type { Plan, PlanWeek } from '../../../src/server/shapes/fpl.ts';
import { PlanList } from '../../ui/decision.tsx';
import { Moves } from '../moves.tsx';
import type { Shown } from '../shown.ts';
import type { Roster } from '../words.tsx';

/** Where room is short, the rest of a week's moves are only counted. */
const MOST_NAMED = 3;

export function Alternatives({ advice: { plans }, plan, roster }: Shown): ReactNode {
  if (plans.length < 2) return null;
  const moves = (each: Plan): ReactNode => <Alternative plan={each} best={plans[0].weeks[0]} roster={roster} />;
  return <PlanList title="Alternatives" plans={plans} shown={plan} moves={moves} />;
}

/** Two rebuilt squads share most of their moves, so the second is told by the players that it adds. */
function Alternative({ plan, best, roster }: { plan: Plan; best: PlanWeek; roster: Roster }): ReactNode {
  const [week] = plan.weeks;
  const added = [...week.lineup, ...week.bench].filter((id) => !best.lineup.includes(id) && !best.bench.includes(id));
  if (added.length === 0 || week.chip !== best.chip || Math.min(week.in.length, best.in.length) <= MOST_NAMED) {
    return <Moves week={week} roster={roster} most={MOST_NAMED} idle={week.chip ? undefined : plan.headline} />;
  }
  return <span>As the best, but with {added.map((id) => roster(id).name).join(', ')}</span>;
}
