import { type ReactNode, useEffect, useState } from 'react';
import { capitalised, fixed } from '../../../src/format.ts';
import type { LiveMatch } from '../../../src/fpl/live/types.ts';
import * as words from '../../../src/fpl/live/words.ts';
import type { Live as Report } from '../../../src/server/shapes/live.ts';
import { HOUR, type Instant, MINUTE, SECOND } from '../../../src/time.ts';
import { useSession, useView } from '../../api.ts';
import { localTime } from '../../shell/game.tsx';
import { Card, Hero, Loaded, Notes, Problem, Select, Stat, useParameter } from '../../ui/parts.tsx';
import { Shirt } from '../shirt.tsx';
import { HeadToHead, LeagueTable } from './rivals.tsx';
import { Squad } from './squad.tsx';
import '../../styles/live.css';

const TICK = 10 * SECOND;
const MOST_CHANGES = 6;
const NO_LEAGUE = 'none';
const clockTime = new Intl.DateTimeFormat('en-GB', { hour: '2-digit', minute: '2-digit' }).format;

/** A browser's timer cannot wait for days, and the server fetches nothing between matches unless it is asked. */
function untilRefresh({ refreshAt, asOf }: Report): number | false {
  return refreshAt !== null && Math.min(24 * HOUR, Math.max(MINUTE, refreshAt - asOf));
}

export function Live(): ReactNode {
  const { leagueId } = useSession().fpl;
  const [chosen, choose] = useParameter('league', leagueId === null ? NO_LEAGUE : `classic-${leagueId}`);
  const [kind, id] = chosen.split('-');
  const input = id ? { [kind === 'h2h' ? 'h2h' : 'league']: Number(id) } : {};
  const query = useView('fpl/live', input, true, untilRefresh);
  const { data, error, dataUpdatedAt, isPlaceholderData } = query;
  const elapsed = useElapsed(dataUpdatedAt);
  if (!data) {
    return (
      <>
        <Loaded query={query}>{() => null}</Loaded>
        {error && id && (
          <button type="button" onClick={() => choose(NO_LEAGUE)}>
            Show my team alone
          </button>
        )}
      </>
    );
  }
  const failure = error?.message ?? data.failure;
  const choices = leagueChoices(data);
  return (
    <div className="stack live" aria-busy={isPlaceholderData}>
      <Summary report={data} now={data.asOf + (isPlaceholderData ? 0 : elapsed)} />
      <Problem error={failure && `The refresh failed, so these are the last scores. ${failure}`} />
      <Notes title="What is missing" notes={data.warnings} open />
      <div className="columns ragged">
        <div className="stack">
          <Changes {...data} />
          <Squad {...data} />
        </div>
        <div className="stack">
          {choices.length > 1 && <Select label="Your leagues" value={chosen} options={choices} onChange={choose} />}
          {data.league && <LeagueTable league={data.league} week={data} />}
          {data.h2h && <HeadToHead h2h={data.h2h} week={data} />}
          <Card title="Matches">
            <ul className="live-matches">
              {data.matches.map((match) => (
                <Match key={match.id} {...match} />
              ))}
            </ul>
          </Card>
        </div>
      </div>
    </div>
  );
}

function useElapsed(since: Instant): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK);
    return () => clearInterval(timer);
  }, []);
  return Math.max(0, now - since);
}

/** The manager's own leagues come before the game's. One that he only watches is added. */
function leagueChoices({ leagues, league }: Report): [string, string][] {
  const ownFirst = leagues.toSorted((one, other) => Number(other.private) - Number(one.private));
  const choices = new Map([[NO_LEAGUE, 'Choose a league']]);
  if (league) choices.set(`classic-${league.id}`, league.name);
  for (const { kind, id, name } of ownFirst)
    choices.set(`${kind}-${id}`, kind === 'h2h' ? `${name} (head-to-head)` : name);
  return [...choices];
}

function Summary({ report, now }: { report: Report; now: Instant }): ReactNode {
  const { gameweek, team, state, points, chip, expectedPoints, range, toPlay, players, total, next } = report;
  const isOver = words.isOver(report);
  const playing = players.filter(({ status, multiplier }) => status === 'playing' && multiplier > 0).length;
  const age = state === 'final' ? '' : `${words.describeUpdate(report.updatedAt, now)}.`;
  const extras = [chip && words.chipName(chip), report.hitPoints > 0 && `before a ${words.describeHit(report)}`];
  return (
    <Hero
      title={`Gameweek ${gameweek}${isOver ? '' : ' live'}`}
      note={`${team.name}. ${words.describeState(report)}. ${age}`}
    >
      <Stat label="Points" value={points} note={capitalised(extras.filter(Boolean).join(', '))} />
      {isOver ? (
        <>
          <Stat label="Season" value={total} />
          {next && <Stat label="Next deadline" value={`GW${next.gameweek}`} note={localTime(next.deadline)} />}
        </>
      ) : (
        <>
          <Stat label="Heading for" value={fixed(expectedPoints, 0)} note={`80%: ${range.low} to ${range.high}`} />
          <Stat label="Players left" value={toPlay} note={playing > 0 && `${playing} on the pitch`} />
        </>
      )}
    </Hero>
  );
}

function Changes({ changes }: Report): ReactNode {
  if (changes.length === 0) return null;
  const shown = changes.filter(({ at }, index) => index < MOST_CHANGES || at === changes[0].at);
  return (
    <Card title="Just now">
      <ul className="live-changes" aria-live="polite">
        {shown.map(({ at, text }) => (
          <li key={`${at} ${text}`}>
            <time>{clockTime(at)}</time> {text}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Match(match: LiveMatch): ReactNode {
  const { state, minute, kickoff } = match;
  const start = kickoff === null ? 'No date' : localTime(kickoff);
  return (
    <li data-status={state}>
      <span className="who">
        <Shirt club={match.home} />
        <b>{words.scoreline(match)}</b>
        <Shirt club={match.away} />
      </span>
      <small className="live-status">{{ toCome: start, playing: `${minute}′`, over: 'Full time' }[state]}</small>
    </li>
  );
}
