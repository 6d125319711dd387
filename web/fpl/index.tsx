import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { useSession } from '../api.ts';
import { lazyView } from '../lazy.ts';
import { GameFrame, NotFound, SeasonOver } from '../shell/game.tsx';
import { FindTeam } from './team/find.tsx';
import { ThisWeek } from './week/index.tsx';

const Compare = lazyView(() => import('./players/compare.tsx'), 'Compare');
const Fixtures = lazyView(() => import('./fixtures.tsx'), 'Fixtures');
const Ideas = lazyView(() => import('./ideas/index.tsx'), 'Ideas');
const League = lazyView(() => import('./league.tsx'), 'League');
const Live = lazyView(() => import('./live/index.tsx'), 'Live');
const PlanView = lazyView(() => import('./plan/index.tsx'), 'PlanView');
const PlayerPage = lazyView(() => import('./players/profile.tsx'), 'PlayerPage');
const Players = lazyView(() => import('./players/index.tsx'), 'Players');
const Prices = lazyView(() => import('./prices.tsx'), 'Prices');
const Season = lazyView(() => import('./season.tsx'), 'Season');
const Team = lazyView(() => import('./team/index.tsx'), 'Team');

const LINKS = {
  '/': 'This week',
  '/plan': 'Plan',
  '/ideas': 'Ideas',
  '/live': 'Live',
  '/players': 'Players',
  '/prices': 'Prices',
  '/fixtures': 'Fixtures',
  '/league': 'League',
  '/season': 'My season',
  '/team': 'Team',
};

export function Fpl(): ReactNode {
  const { fpl, teamFile } = useSession();
  // A file gives a squad to plan for, but only an id has gameweeks behind it.
  const withId = (view: ReactNode): ReactNode => (fpl.teamId === null ? <FindTeam needsId /> : view);
  const withSquad = (view: ReactNode): ReactNode => (fpl.teamId === null && teamFile === null ? <FindTeam /> : view);
  return (
    <GameFrame game="fpl" links={LINKS} empty={<FindTeam />}>
      {({ season, next }) => (
        <Switch>
          <Route path="/live">{withId(<Live />)}</Route>
          <Route path="/season">{withId(<Season />)}</Route>
          {!next && (
            <Route>
              <SeasonOver season={season} />
            </Route>
          )}
          <Route path="/">{withSquad(<ThisWeek />)}</Route>
          <Route path="/plan">{withSquad(<PlanView />)}</Route>
          <Route path="/ideas">{withSquad(<Ideas />)}</Route>
          <Route path="/players">
            <Players />
          </Route>
          <Route path="/players/compare">
            <Compare />
          </Route>
          <Route path="/players/:id">{({ id }) => <PlayerPage key={id} id={Number(id)} />}</Route>
          <Route path="/prices">
            <Prices />
          </Route>
          <Route path="/fixtures">
            <Fixtures />
          </Route>
          <Route path="/league">
            <League />
          </Route>
          <Route path="/team">{withSquad(<Team />)}</Route>
          <Route component={NotFound} />
        </Switch>
      )}
    </GameFrame>
  );
}
