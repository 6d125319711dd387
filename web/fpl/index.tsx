import type { ReactNode } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { useSession } from '../api.ts';
import { GameFrame, NotFound, SeasonOver } from '../shell/game.tsx';
import { Card, Heading } from '../ui/parts.tsx';
import { Fixtures } from './fixtures.tsx';
import { IdForm } from './id-form.tsx';
import { League } from './league.tsx';
import { Live } from './live.tsx';
import { PlayerPage } from './player.tsx';
import { Players } from './players.tsx';
import { ThisWeek } from './week.tsx';

const LINKS = {
  '/': 'This week',
  '/live': 'Live',
  '/players': 'Players',
  '/fixtures': 'Fixtures',
  '/league': 'League',
  '/team': 'Team',
};

export function Fpl(): ReactNode {
  const { fpl } = useSession();
  return (
    <GameFrame game="fpl" links={LINKS} empty={<TeamChoice />}>
      {({ season, next }) => (
        <Switch>
          <Route path="/live" component={fpl.teamId === null ? TeamChoice : Live} />
          {!next && (
            <Route>
              <SeasonOver season={season} />
            </Route>
          )}
          <Route path="/" component={fpl.teamId === null ? TeamChoice : ThisWeek} />
          <Route path="/players" component={Players} />
          <Route path="/players/:id">{({ id }) => <PlayerPage key={id} id={Number(id)} />}</Route>
          <Route path="/fixtures" component={Fixtures} />
          <Route path="/league" component={League} />
          <Route path="/team" component={TeamChoice} />
          <Route component={NotFound} />
        </Switch>
      )}
    </GameFrame>
  );
}

function TeamChoice(): ReactNode {
  const { fpl, demo } = useSession();
  const [, navigate] = useLocation();
  return (
    <div className="narrow stack">
      <Heading title="Your FPL team">
        {fpl.teamId === null ? 'No team is saved yet.' : `The advice is for team ${fpl.teamId}.`}{' '}
        {demo ? 'The demo has teams 1 to 8.' : <Link href="~/demo/fpl">Try the demo</Link>}
      </Heading>
      <Card title={fpl.teamId === null ? 'Find your team' : 'Change team'}>
        <IdForm kind="team" onDone={() => navigate('/')} />
      </Card>
    </div>
  );
}
