import type { ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { useSession, useView } from '../api.ts';
import { F1Start } from '../f1/start.tsx';
import { IdForm } from '../fpl/id-form.tsx';
import { Card, Heading } from '../ui/parts.tsx';

/** The first run. Once there is a team, its decision comes first instead. */
export function Welcome(): ReactNode {
  const { fpl, f1 } = useSession();
  const [, navigate] = useLocation();
  if (fpl.teamId !== null) return <OpenFpl />;
  if (f1.team) return <Redirect href="/f1" replace />;
  return (
    <div className="welcome stack">
      <Heading title="Know your move before the deadline">
        Transfers, captains and chips for both games, worked out on your own computer. Nothing is fetched until you ask.
      </Heading>
      <div className="columns">
        <Card title="Fantasy Premier League" note="No password is needed: your team is public.">
          <IdForm kind="team" />
        </Card>
        <Card title="F1 Fantasy" note="The game keeps teams private, so you pick yours from the price list.">
          <F1Start onReady={() => navigate('/f1/team')} />
        </Card>
      </div>
      <Card
        title="Only looking?"
        note="The demo has both games on simulated seasons, and needs no network."
        tools={
          <Link href="~/demo/fpl" className="button">
            Try the demo
          </Link>
        }
      />
    </div>
  );
}

/** Live during a gameweek, and otherwise the decision, whose view also says why the status could not be read. */
function OpenFpl(): ReactNode {
  const { data, isFetching } = useView('fpl/status');
  if (isFetching) return <p className="waiting">Working it out…</p>;
  return <Redirect href={data?.data?.inPlay ? '/fpl/live' : '/fpl'} replace />;
}
