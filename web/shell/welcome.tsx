import type { ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { useSession, useView } from '../api.ts';
import { F1Start } from '../f1/start.tsx';
import { IdForm } from '../fpl/id-form.tsx';
import { Shirt } from '../fpl/shirt.tsx';
import { Card, Heading, Waiting } from '../ui/parts.tsx';

/** The first run. Once there is a team, its decision comes first instead. */
export function Welcome(): ReactNode {
  const { fpl, f1, teamFile } = useSession();
  const [, navigate] = useLocation();
  if (fpl.teamId !== null || teamFile !== null) return <OpenFpl />;
  if (f1.team) return <Redirect href="/f1" replace />;
  return (
    <div className="welcome stack">
      <section className="hero night">
        <div className="line-up">
          {['ARS', 'MCI', 'NEW', 'WOL', 'AVL', 'EVE'].map((club) => (
            <Shirt key={club} club={club} />
          ))}
        </div>
        <Heading title="Know your move before the deadline">
          Transfers, captains and chips for both games, worked out on your own computer. Nothing is fetched until you
          ask.
        </Heading>
        <div className="tools">
          <Link href="~/demo/fpl" className="button primary">
            Try the demo
          </Link>
          <small>Both games, on simulated seasons. It needs no network.</small>
        </div>
      </section>
      <div className="columns">
        <Card title="Fantasy Premier League" note="No password is needed: your team is public.">
          <IdForm kind="team" />
          <small>
            <Link href="/fpl/team">Or start from a team file</Link>
          </small>
        </Card>
        <Card title="F1 Fantasy" note="The game keeps teams private, so you pick yours from the price list.">
          <F1Start onReady={() => navigate('/f1/team')} />
        </Card>
      </div>
    </div>
  );
}

/** Live during a gameweek, and otherwise the decision, whose view also says why the status could not be read. */
function OpenFpl(): ReactNode {
  const { data, isFetching } = useView('fpl/status');
  const hasId = useSession().fpl.teamId !== null;
  if (isFetching) return <Waiting />;
  return <Redirect href={hasId && data?.data?.inPlay ? '/fpl/live' : '/fpl'} replace />;
}
