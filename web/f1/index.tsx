import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import { useSession } from '../api.ts';
import { GameFrame, NotFound, SeasonOver } from '../shell/game.tsx';
import { Card, Heading } from '../ui/parts.tsx';
import { Forecast } from './forecast.tsx';
import { PastRounds } from './past.tsx';
import { Picker } from './picker.tsx';
import { ThisRound } from './round.tsx';
import { F1Start } from './start.tsx';
import { BestTeams } from './teams.tsx';
import '../styles/f1.css';

const LINKS = {
  '/': 'This round',
  '/teams': 'Best teams',
  '/forecast': 'Forecast',
  '/rounds': 'Results',
  '/team': 'Team',
};

export function F1(): ReactNode {
  const { team } = useSession().f1;
  return (
    <GameFrame game="f1" links={LINKS} empty={<Empty />}>
      {({ season, next }) => (
        <Switch>
          <Route path="/rounds" component={PastRounds} />
          {!next && <Route>{() => <SeasonOver season={season} />}</Route>}
          <Route path="/" component={String(team?.season) === season ? ThisRound : Picker} />
          <Route path="/teams" component={BestTeams} />
          <Route path="/forecast" component={Forecast} />
          <Route path="/team" component={Picker} />
          <Route component={NotFound} />
        </Switch>
      )}
    </GameFrame>
  );
}

function Empty(): ReactNode {
  return (
    <div className="narrow stack">
      <Heading title="Your F1 team">
        No F1 data is stored yet. <Link href="~/demo/f1">Try the demo</Link>
      </Heading>
      <Card title="Start from the price list">
        <F1Start />
      </Card>
    </div>
  );
}
