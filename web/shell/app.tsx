import { useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, Suspense, useEffect, useRef } from 'react';
import { Link, Route, Router, Switch, useLocation } from 'wouter';
import type { State } from '../../src/server/shapes/settings.ts';
import { SECOND } from '../../src/time.ts';
import { request, Session, useSession } from '../api.ts';
import { Fpl } from '../fpl/index.tsx';
import { lazyView } from '../lazy.ts';
import mark from '../mark.svg';
import { Icon } from '../ui/icon.tsx';
import { Problem, Waiting } from '../ui/parts.tsx';
import { Boundary } from './boundary.tsx';
import { calendarAddress, NotFound, Tabs } from './game.tsx';
import { JobsBar } from './jobs.tsx';
import { ThemeSwitch } from './theme.tsx';
import { Welcome } from './welcome.tsx';

const F1 = lazyView(() => import('../f1/index.tsx'), 'F1');
const TrackRecord = lazyView(() => import('../record/index.tsx'), 'TrackRecord');

const STATE_EVERY = 5 * SECOND;

/** Every view has a twin under /demo, which shows the simulated seasons. */
export function App(): ReactNode {
  const [path] = useLocation();
  const demo = /^\/demo(\/|$)/.test(path);
  const scope = demo ? 'demo' : 'own';
  const client = useQueryClient();
  const { data, error } = useQuery({
    queryKey: [scope, 'state'],
    queryFn: () => request<State>('state', { query: { demo } }),
    // A command may have changed the FPL team while the page was out of sight.
    refetchOnWindowFocus: 'always',
    refetchInterval: () => client.isMutating() === 0 && STATE_EVERY,
  });
  const teamId = data?.fpl.teamId;
  const shownTeam = useRef(teamId);
  useEffect(() => {
    if (shownTeam.current !== undefined && shownTeam.current !== teamId) {
      void client.invalidateQueries({ queryKey: [scope, 'fpl'] }, { cancelRefetch: false });
    }
    shownTeam.current = teamId;
  }, [client, scope, teamId]);
  if (!data) return <Problem error={error} />;
  return (
    <Session key={scope} value={{ ...data, demo: demo || data.demoOnly, scope }}>
      <Router base={demo ? '/demo' : ''}>
        <Frame />
      </Router>
    </Session>
  );
}

function Frame(): ReactNode {
  const { demo, demoOnly, version } = useSession();
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(path);
  useEffect(() => {
    // The link that was followed may be gone, and the keyboard's place with it.
    if (shown.current !== path && document.activeElement === document.body) main.current?.focus();
    if (shown.current !== path) scrollTo(0, 0);
    shown.current = path;
  }, [path]);
  return (
    <>
      <header className="top night">
        <a className="skip" href="#main">
          Skip to the content
        </a>
        <div className="joined page">
          <Link href="/" className="joined brand" aria-label="Pitchwall">
            <img src={mark} alt="" width={26} height={26} />
            <span>Pitchwall</span>
          </Link>
          <Tabs label="Games" links={{ '/fpl': 'FPL', '/f1': 'F1', '/record': 'Record' }} />
          <ThemeSwitch />
        </div>
        {demo && (
          <p className="demo">Demo: invented seasons and names. {!demoOnly && <Link href="~/">Leave the demo</Link>}</p>
        )}
      </header>
      <main id="main" ref={main} tabIndex={-1} className="page stack">
        <Boundary at={path}>
          <Suspense fallback={<Waiting />}>
            <Switch>
              <Route path="/" component={Welcome} />
              <Route path="/fpl" nest component={Fpl} />
              <Route path="/f1" nest>
                <F1 />
              </Route>
              <Route path="/record">
                <TrackRecord />
              </Route>
              <Route component={NotFound} />
            </Switch>
          </Suspense>
        </Boundary>
      </main>
      <footer className="page note">
        <a href={calendarAddress(demo)} className="joined">
          <Icon name="calendar" /> Add the deadlines to your calendar
        </a>
        <a href="/api/openapi.json">API</a>
        <span>Pitchwall {version}. Not connected with the Premier League or Formula 1.</span>
      </footer>
      <JobsBar />
    </>
  );
}
