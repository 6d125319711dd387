import { type ReactNode, Suspense, useEffect, useState } from 'react';
import { Link, useLocation } from 'wouter';
import type { Game, Holding } from '../../src/server/shapes/common.ts';
import { DAY, describeSpan, type Instant, MINUTE } from '../../src/time.ts';
import { useChange, useSession, useView } from '../api.ts';
import { Heading, Loaded, Problem, Waiting } from '../ui/parts.tsx';

/** FPL's prices and news change daily. F1's prices change after each race, and its source warns if they lag. */
const WORDS = {
  fpl: { subject: 'Prices and news', staleAfter: DAY },
  f1: { subject: 'Prices', staleAfter: 35 * DAY },
};

interface GameProps {
  readonly game: Game;
  readonly links: Readonly<Record<string, string>>;
  /** Shown while nothing is stored. */
  readonly empty: ReactNode;
  readonly children: (data: Holding) => ReactNode;
}

/** A game's tabs and the age of its data, above the view. */
export function GameFrame({ game, links, empty, children }: GameProps): ReactNode {
  const status = useView(`${game}/status`);
  const sync = useChange(game, (call) => call(`${game}/sync`, { method: 'POST', body: {} }));
  const { demo, offline } = useSession();
  const data = status.data?.data;
  if (!data) return <Loaded query={status}>{() => empty}</Loaded>;
  return (
    <>
      <div className="bar views" data-game={game}>
        <Tabs label="Views" links={links} />
        {!demo && (
          <p className="joined note age">
            <Age game={game} updatedAt={data.updatedAt} />
            {offline ? (
              <span className="tag">Offline</span>
            ) : (
              <button type="button" className="small" disabled={sync.isPending} onClick={() => sync.mutate()}>
                Update
              </button>
            )}
          </p>
        )}
      </div>
      <Problem error={sync.error} />
      {data.warnings.map((warning) => (
        <p key={warning} className="bar warning">
          {warning}
        </p>
      ))}
      <Suspense fallback={<Waiting />}>{children(data)}</Suspense>
    </>
  );
}

export function Tabs({ label, links }: { label: string; links: Readonly<Record<string, string>> }): ReactNode {
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {Object.entries(links).map(([href, name]) => (
        <Link
          key={href}
          href={href}
          {...((path === href || path.startsWith(`${href}/`)) && { 'aria-current': 'page', ref: centre })}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}

/** On a phone the tabs scroll sideways. `scrollIntoView` would also move the keyboard's starting place. */
function centre(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft + (tab.offsetWidth - innerWidth) / 2 });
}

export const calendarAddress = (demo: boolean): string => `/api/calendar.ics${demo ? '?demo=true' : ''}`;

export const localTime: (instant: Instant) => string = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
  timeZoneName: 'short',
}).format;

/** The game's clock: the real one, unless --now or the demo has stopped it. */
export function useNow(game: Game): Instant {
  const { demo, now } = useSession();
  const asOf = useView(`${game}/status`).data?.data?.asOf;
  const [real, setReal] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setReal(Date.now()), MINUTE);
    return () => clearInterval(timer);
  }, []);
  return (demo ? asOf : now) ?? real;
}

export function NotFound(): ReactNode {
  return <Heading title="There is no such view">Check the address, or choose a tab above.</Heading>;
}

export function SeasonOver({ season }: { season: string }): ReactNode {
  const { offline } = useSession();
  return (
    <Heading title={`The ${season} season has no deadline left`}>
      {offline ? 'Start the server without --offline' : 'Press Update'} when the new game opens. Until then, see the{' '}
      <Link href="~/record">track record</Link>, or start the server with --now and a date in the season.
    </Heading>
  );
}

function Age({ game, updatedAt }: { game: Game; updatedAt: Instant | null }): ReactNode {
  const now = useNow(game);
  const { subject, staleAfter } = WORDS[game];
  if (updatedAt === null) return <span>{subject}: none stored</span>;
  const age = now - updatedAt;
  return (
    <span>
      {age > staleAfter && <span className="tag flag">Stale</span>} {subject}:{' '}
      {age < MINUTE ? 'just fetched' : `${describeSpan(age)} old`}
    </span>
  );
}
