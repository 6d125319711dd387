import type { ReactNode } from 'react';
import { counted, fixed } from '../../../src/format.ts';
import { ConfidenceRun } from '../../ui/decision.tsx';
import { Heading, Loaded } from '../../ui/parts.tsx';
import { useShown } from '../shown.ts';
import { Chips } from './chips.tsx';
import { EditPanel } from './edit-panel.tsx';
import { SquadGrid } from './squad-grid.tsx';
import { Weeks } from './weeks.tsx';
import '../../styles/plan.css';

export function PlanView(): ReactNode {
  const { query, shown } = useShown();
  return (
    <>
      <Loaded query={query}>
        {() =>
          shown && (
            <>
              <Heading
                title={shown.plan === shown.advice.plans[0] ? 'The plan' : `Alternative: ${shown.plan.headline}`}
              >
                {fixed(shown.plan.points)} xPts over {counted(shown.plan.weeks.length, 'week')}. Later moves are a
                sketch, and will change with the news.
              </Heading>
              <Weeks {...shown} />
            </>
          )
        }
      </Loaded>
      <div className="columns wide-first" hidden={query.isPending}>
        {shown && (
          <div className="stack">
            <Chips {...shown} />
            {shown.advice.team.squad.length > 0 && (
              <ConfidenceRun game="fpl" plans={shown.advice.plans.length} advisedAt={query.dataUpdatedAt} />
            )}
          </div>
        )}
        <EditPanel controls={shown?.advice.summary.controls} />
      </div>
      {shown && <SquadGrid {...shown} />}
    </>
  );
}
