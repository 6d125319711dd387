import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import type { F1Team } from '../../src/server/shapes/settings.ts';
import { GameFrame, NotFound, SeasonOver } from '../shell/game.tsx';
import { Card, Heading } from '../ui/parts.tsx';
import { Forecast } from './forecast.tsx';
import { TeamSwitch, useMyTeams, WithMyTeams } from './my-teams.tsx';
import { PastRounds } from './past.tsx';
import { Picker } from './picker.tsx';
import { ThisRound } from './round.tsx';
import { F1Start } from './start.tsx';
import { BestTeams } from './teams.tsx';
import { TryMove } from './try.tsx';
import '../styles/f1.css';

const LINKS = {
  '/': 'This round',
  '/try': 'Try a move',
  '/teams': 'Best teams',
  '/forecast': 'Forecast',
  '/rounds': 'Results',
  '/team': 'Team',
};

export function F1(): ReactNode {
  return (
    <GameFrame game="f1" links={LINKS} empty={<Empty />}>
      {({ season, next }) => (
        <WithMyTeams season={Number(season)}>
          <Switch>
            <Route path="/rounds" component={PastRounds} />
            {!next && <Route>{() => <SeasonOver season={season} />}</Route>}
            <Route path="/">{() => <OfTeam view={ThisRound} />}</Route>
            <Route path="/try">{() => <OfTeam view={TryMove} />}</Route>
            <Route path="/teams" component={BestTeams} />
            <Route path="/forecast" component={Forecast} />
            <Route path="/team" component={Picker} />
            <Route component={NotFound} />
          </Switch>
        </WithMyTeams>
      )}
    </GameFrame>
  );
}

/** A view of the team on show, or the picker until there is one. It starts afresh for another team. */
function OfTeam({ view: View }: { view: (props: { team: F1Team }) => ReactNode }): ReactNode {
  const { team, number } = useMyTeams();
  if (!team) return <Picker />;
  return (
    <>
      <TeamSwitch />
      <View key={number} team={team} />
    </>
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
