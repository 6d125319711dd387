import type { ReactNode } from 'react';
import { useView } from '../api.ts';
import { ConfidenceRun, rosterOf } from '../ui/decision.tsx';
import { Loaded, Notes, useParameter } from '../ui/parts.tsx';
import { FplDecision } from './decision.tsx';
import { EditPanel } from './edit-panel.tsx';
import { Pitch } from './pitch.tsx';
import { Alternatives, Chips, Weeks } from './plan.tsx';

export function ThisWeek(): ReactNode {
  const query = useView('fpl/advice');
  const [chosen] = useParameter('plan', '0');
  const advice = query.error && !query.isFetching ? undefined : query.data;
  const plan = advice?.plans[Number(chosen)] ?? advice?.plans[0];
  const shown = advice && plan && { advice, plan, roster: rosterOf(advice.players) };
  return (
    <>
      <Loaded query={query}>{() => shown && <FplDecision {...shown} />}</Loaded>
      <div className="columns wide-first" hidden={query.isPending}>
        {shown && <Pitch {...shown} />}
        <div className="stack">
          <EditPanel />
          {shown && <Alternatives {...shown} />}
        </div>
      </div>
      {shown && (
        <>
          <Weeks {...shown} />
          <Chips {...shown} />
          {shown.advice.team.squad.length > 0 && (
            <ConfidenceRun game="fpl" plans={shown.advice.plans.length} advisedAt={query.dataUpdatedAt} />
          )}
          <Notes title="What is assumed" notes={shown.advice.notes} />
        </>
      )}
    </>
  );
}
