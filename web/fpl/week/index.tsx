import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Heading, Loaded, Notes } from '../../ui/parts.tsx';
import { EditPanel } from '../plan/edit-panel.tsx';
import { useShown } from '../shown.ts';
import { Alternatives } from './alternatives.tsx';
import { Captains } from './captains.tsx';
import { Coming } from './coming.tsx';
import { FplDecision } from './decision.tsx';
import { Pitch } from './pitch.tsx';

export function ThisWeek(): ReactNode {
  const { query, shown } = useShown();
  const hasFailed = query.error && !query.isFetching;
  return (
    <>
      {hasFailed && <Heading title="There is no advice yet" />}
      <Loaded query={query}>{() => shown && <FplDecision {...shown} />}</Loaded>
      {shown && (
        <>
          <div className="columns wide-first">
            <Pitch {...shown} />
            <div className="stack">
              <Captains {...shown} />
              <Alternatives {...shown} />
              <Coming {...shown} />
            </div>
          </div>
          <Notes title="What is assumed" notes={shown.advice.notes} />
        </>
      )}
      {hasFailed && (
        <div className="narrow stack">
          <p className="note">
            An edit may be the cause: lift it below. If the team is wrong,{' '}
            <Link href="/team">change or correct it</Link>.
          </p>
          <EditPanel />
        </div>
      )}
    </>
  );
}
