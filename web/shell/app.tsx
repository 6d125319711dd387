import { useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, Route, Router, Switch, useLocation } from 'wouter';
import type { State } from '../../src/server/shapes/settings.ts';
import { SECOND } from '../../src/time.ts';
import { request, Session, useSession } from '../api.ts';
import { F1 } from '../f1/index.tsx';
import { Fpl } from '../fpl/index.tsx';
import mark from '../mark.svg';
import { TrackRecord } from '../record/index.tsx';
import { Problem } from '../ui/parts.tsx';
import { Boundary } from './boundary.tsx';
import { NotFound, Tabs } from './game.tsx';
import { JobsBar } from './jobs.tsx';
import { ThemeSwitch } from './theme.tsx';
import { Welcome } from './welcome.tsx';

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
      <header className="top">
        <a className="skip" href="#main">
          Skip to the content
        </a>
        <div className="joined page">
          <Link href="/" className="joined brand" aria-label="Pitchwall">
            <img src={mark} alt="" width={22} height={22} />
            <span>Pitchwall</span>
          </Link>
          <Tabs label="Games" links={{ '/fpl': 'FPL', '/f1': 'F1', '/record': 'Track record' }} />
          <ThemeSwitch />
        </div>
        {demo && (
          <p className="demo">
            Demo: simulated seasons with invented names. {!demoOnly && <Link href="~/">Leave the demo</Link>}
          </p>
        )}
      </header>
      <main id="main" ref={main} tabIndex={-1} className="page stack">
        <Boundary at={path}>
          <Switch>
            <Route path="/" component={Welcome} />
            <Route path="/fpl" nest component={Fpl} />
            <Route path="/f1" nest component={F1} />
            <Route path="/record" component={TrackRecord} />
            <Route component={NotFound} />
          </Switch>
        </Boundary>
      </main>
      <footer className="page note">
        Pitchwall {version} · <a href="/api/openapi.json">API</a> · Not connected with the Premier League or Formula 1.
      </footer>
      <JobsBar />
    </>
  );
}
