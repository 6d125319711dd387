import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { groupBy } from '../../src/collections.ts';
import { chance, fixed, percent, signed } from '../../src/format.ts';
import { inTableOrder, leadOf, placeOf, pointsOf } from '../../src/fpl/league/table.ts';
import { mean } from '../../src/math/statistics.ts';
import type { League as Race } from '../../src/server/shapes/fpl.ts';
import { useSession, useView } from '../api.ts';
import { Chart, wholeTicks } from '../ui/chart.tsx';
import { Meter } from '../ui/decision.tsx';
import { Card, Heading, Hero, Loaded, Notes, Stat } from '../ui/parts.tsx';
import { type Column, figure, Table } from '../ui/table.tsx';
import { IdForm } from './id-form.tsx';
import { Shirt } from './shirt.tsx';
import { PlayerLink } from './words.tsx';

type Standing = Race['entries'][number];

const MOST_LINES = 10;
const MOST_PLAYERS = 6;

export function League(): ReactNode {
  const { leagueId } = useSession().fpl;
  const query = useView('fpl/league', undefined, leagueId !== null);
  return (
    <>
      {leagueId === null ? (
        <Heading title="Your mini-league">See who is likely to win it, and which players decide it.</Heading>
      ) : (
        <Loaded query={query}>{(race) => <Outlook {...race} />}</Loaded>
      )}
      <div className="narrow">
        <Card title={leagueId === null ? 'Find your league' : 'Another league'}>
          <IdForm kind="league" />
        </Card>
      </div>
    </>
  );
}

function Outlook(race: Race): ReactNode {
  const { name, gameweek, matchesSeen, warnings = [], assumptions } = race;
  const isRanked = race.entries.length > 0;
  const you = race.entries.find((standing) => standing.you);
  const moment = matchesSeen?.sentence ?? `Before gameweek ${gameweek}.`;
  const assumed = assumptions.filter((note) => note !== moment && !warnings.includes(note));
  return (
    <>
      <Hero
        title={name}
        note={
          isRanked
            ? `${moment} The rest of the season is played out many times.`
            : 'No team is ranked yet. Come back after the next deadline.'
        }
      >
        {you && <YourChances you={you} {...race} />}
      </Hero>
      <Notes title="What is missing" notes={warnings} open />
      {isRanked && <Standings {...race} entries={inTableOrder(race.entries)} />}
      {isRanked && <Notes title="What is assumed" notes={assumed} />}
    </>
  );
}

function YourChances({ you, entries, gameweek }: Race & { you: Standing }): ReactNode {
  const lead = leadOf(you, entries);
  const gap = lead === 0 ? 'level with the top' : `${Math.abs(lead)} points ${lead > 0 ? 'clear' : 'off the top'}`;
  return (
    <>
      <Stat label="You win the league" value={chance(you.winProbability)} note={you.guest && 'as a guest'} />
      <Stat label="Place" value={`${placeOf(you, entries)} of ${entries.length}`} note={gap} />
      <Stat label="Likely finish" value={fixed(you.expectedRank)} note="your place, on average" />
      <Stat
        label={`You top GW${gameweek}`}
        value={chance(you.gameweek.winProbability)}
        note={`${fixed(you.gameweek.expectedPoints)} expected points`}
      />
    </>
  );
}

function Standings({ gameweek, entries, ownership }: Race): ReactNode {
  const you = entries.find((standing) => standing.you);
  const inPlay = [
    { title: 'To play', value: ({ toPlay = 0 }: Standing) => toPlay },
    { title: 'Projected', value: ({ total }: Standing) => total },
  ];
  const byEdge = ownership.toSorted((one, other) => other.edge - one.edge);
  const meter = (share: number): ReactNode => <Meter share={share} />;
  const openChips = ({ chips }: Standing): string =>
    chips.flatMap(({ chip, firstGameweek }) => (firstGameweek <= gameweek ? chip.toUpperCase() : [])).join(' ') || '–';
  const columns: Column<Standing>[] = [
    { title: 'Team', cell: (row) => `${placeOf(row, entries)}. ${row.name}${row.you ? ' (you)' : ''}` },
    { title: 'Points', value: pointsOf },
    ...(entries.some(({ toPlay }) => toPlay) ? inPlay : []),
    figure('Wins the league', (row) => row.winProbability, meter),
    figure('Likely finish', (row) => row.expectedRank, fixed),
    figure(`GW${gameweek} points`, (row) => row.gameweek.expectedPoints, fixed),
    figure(`Tops GW${gameweek}`, (row) => row.gameweek.winProbability, chance),
    { title: 'Chips left', align: 'left', cell: openChips },
  ];
  return (
    <>
      <Card title="The table">
        <Table label="The league table" rows={entries} marked={(row) => row.you} pageSize={15} columns={columns} />
      </Card>
      {entries.some(({ history }) => history.length > 1) && (
        <Card
          title="The race so far"
          note={`Points above the league's mean, for the top ${Math.min(MOST_LINES, entries.length)}.${you ? ' Yours is the thick line.' : ''}`}
        >
          <RaceChart entries={entries} />
        </Card>
      )}
      {you ? (
        <div className="columns">
          <Owned title="Your differentials" rows={byEdge.filter(({ edge }) => edge > 0)} withYou />
          <Owned title="Threats" rows={byEdge.filter(({ edge }) => edge < 0).reverse()} withYou />
        </div>
      ) : (
        <Owned title="The most owned" rows={ownership} />
      )}
    </>
  );
}

function RaceChart({ entries }: Pick<Race, 'entries'>): ReactNode {
  const everyWeek = entries.flatMap(({ history }) => history);
  const byWeek = groupBy(everyWeek, ({ gameweek }) => gameweek);
  const means = new Map([...byWeek].map(([gameweek, weeks]) => [gameweek, mean(weeks.map(({ total }) => total))]));
  const points = entries
    .filter(({ you }, place) => you || place < MOST_LINES)
    .flatMap(({ entry, name, you, history }) =>
      history.map(({ gameweek, total }) => ({ entry, name, you, gameweek, lead: total - (means.get(gameweek) ?? 0) })),
    );
  const line = { x: 'gameweek', y: 'lead', z: 'entry' };
  const named = points.filter(({ entry, you }) => you || entry === entries.find((other) => !other.you)?.entry);
  const [yours, rivals] = [true, false].map((isYou) => points.filter(({ you }) => you === isYou));
  const names = Plot.selectLast({ ...line, text: ({ you }: Standing) => (you ? 'You' : 'Top rival') });
  const marks = [
    Plot.ruleY([0], { strokeOpacity: 0.4 }),
    Plot.line(rivals, { ...line, stroke: 'var(--muted)', strokeOpacity: 0.6, strokeWidth: 1.2 }),
    Plot.line(yours, { ...line, stroke: 'var(--accent)', strokeWidth: 3.5 }),
    Plot.text(named, { ...names, textAnchor: 'start', dx: 6 }),
    Plot.tip(points, Plot.pointer({ ...line, title: ({ name, lead }) => `${name}: ${signed(lead, 0)}` })),
  ];
  const axes = { x: { label: 'Gameweek', tickFormat: wholeTicks }, y: { label: null, grid: true } };
  const options = { height: 280, marginRight: 60, ...axes, marks };
  return <Chart label="Each team's points above the league's mean, by gameweek" options={options} />;
}

function Owned({ title, rows, withYou }: { title: string; rows: Race['ownership']; withYou?: boolean }): ReactNode {
  type Row = Race['ownership'][number];
  const yours = [
    { title: 'Yours', cell: (row: Row) => percent(row.yours) },
    { title: 'Edge', cell: (row: Row) => <b>{signed(row.edge)}</b> },
  ];
  return (
    <Card title={title} note="Ownership counts a start once and the armband twice.">
      <Table
        label={title}
        rows={rows.slice(0, MOST_PLAYERS)}
        columns={[
          {
            title: 'Player',
            cell: ({ playerId, name, club }) => (
              <span className="who">
                <Shirt club={club} />
                <PlayerLink player={{ id: playerId, name }} />
              </span>
            ),
          },
          { title: 'Points', cell: ({ expectedPoints }) => fixed(expectedPoints) },
          { title: 'Rivals', cell: ({ effective }) => percent(effective) },
          ...(withYou ? yours : []),
        ]}
      />
    </Card>
  );
}
