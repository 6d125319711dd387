import type { ReactNode } from 'react';
import { Link, useSearch } from 'wouter';
import { Card } from '../../ui/parts.tsx';
import { Moves } from '../moves.tsx';
import type { Shown } from '../shown.ts';

const WEEKS_SHOWN = 3;
const MOST_NAMED = 2;

/** A glance at the weeks after this one. */
export function Coming({ plan, roster }: Shown): ReactNode {
  const search = useSearch();
  const whole = (
    <Link href={`/plan${search && `?${search}`}`} className="button small">
      The whole plan
    </Link>
  );
  return (
    <Card title="Coming up" tools={whole}>
      <ol className="plans">
        {plan.weeks.slice(1, 1 + WEEKS_SHOWN).map((week) => (
          <li key={week.gameweek}>
            <b>GW{week.gameweek}</b>
            <Moves week={week} roster={roster} most={MOST_NAMED} />
          </li>
        ))}
      </ol>
    </Card>
  );
}
