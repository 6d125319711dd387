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
import { Card, Heading, Loaded, Notes, Stat } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { IdForm } from './id-form.tsx';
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
  const moment = matchesSeen?.sentence ?? `Before gameweek ${gameweek}.`;
  return (
    <>
      <Heading title={name}>
        {isRanked ? `${moment} The rest of the season is played out many times.` : 'No team is ranked yet.'}
      </Heading>
      <Notes title="What is missing" notes={warnings} />
      {isRanked && <Standings {...race} entries={inTableOrder(race.entries)} />}
      {isRanked && (
        <Notes
          title="What is assumed"
          notes={assumptions.filter((note) => note !== moment && !warnings.includes(note))}
        />
      )}
    </>
  );
}

function Standings({ gameweek, entries, ownership }: Race): ReactNode {
  const you = entries.find((standing) => standing.you);
  const lead = you ? leadOf(you, entries) : 0;
  const inPlay = [
    { title: 'To play', value: ({ toPlay = 0 }: Standing) => toPlay },
    { title: 'Projected', value: ({ total }: Standing) => total },
  ];
  const byEdge = ownership.toSorted((one, other) => other.edge - one.edge);
  const openChips = ({ chips }: Standing): string =>
    chips.flatMap(({ chip, firstGameweek }) => (firstGameweek <= gameweek ? chip.toUpperCase() : [])).join(' ') || '–';
  return (
    <>
      {you && (
        <dl className="card stats row">
          <Stat label="You win the league" note={you.guest && 'as a guest'}>
            {chance(you.winProbability)}
          </Stat>
          <Stat
            label="Place"
            note={lead === 0 ? 'level with the top' : `${Math.abs(lead)} points ${lead > 0 ? 'clear' : 'off the top'}`}
          >
            {placeOf(you, entries)} of {entries.length}
          </Stat>
          <Stat label="Likely finish" note="your place, on average">
            {fixed(you.expectedRank)}
          </Stat>
          <Stat label={`You top GW${gameweek}`} note={`${fixed(you.gameweek.expectedPoints)} expected points`}>
            {chance(you.gameweek.winProbability)}
          </Stat>
        </dl>
      )}
      <Card title="The table">
        <Table
          label="The league table"
          rows={entries}
          marked={(standing) => standing.you}
          pageSize={15}
          columns={[
            {
              title: 'Team',
              cell: (standing) => `${placeOf(standing, entries)}. ${standing.name}${standing.you ? ' (you)' : ''}`,
            },
            { title: 'Points', value: pointsOf },
            ...(entries.some(({ toPlay }) => toPlay) ? inPlay : []),
            {
              title: 'Wins the league',
              value: (row) => row.winProbability,
              cell: (row) => <Meter share={row.winProbability} />,
            },
            { title: 'Likely finish', value: (row) => row.expectedRank, cell: (row) => fixed(row.expectedRank) },
            {
              title: `GW${gameweek} points`,
              value: (row) => row.gameweek.expectedPoints,
              cell: (row) => fixed(row.gameweek.expectedPoints),
            },
            {
              title: `Tops GW${gameweek}`,
              value: (row) => row.gameweek.winProbability,
              cell: (row) => chance(row.gameweek.winProbability),
            },
            { title: 'Chips left', align: 'left', cell: openChips },
          ]}
        />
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
  const byWeek = groupBy(
    entries.flatMap(({ history }) => history),
    ({ gameweek }) => gameweek,
  );
  const means = new Map([...byWeek].map(([gameweek, weeks]) => [gameweek, mean(weeks.map(({ total }) => total))]));
  const points = entries
    .filter(({ you }, place) => you || place < MOST_LINES)
    .flatMap(({ entry, name, you, history }) =>
      history.map(({ gameweek, total }) => ({ entry, name, you, gameweek, lead: total - (means.get(gameweek) ?? 0) })),
    );
  const line = { x: 'gameweek', y: 'lead', z: 'entry' };
  const named = points.filter(({ entry, you }) => you || entry === entries.find((other) => !other.you)?.entry);
  const marks = [
    Plot.ruleY([0], { strokeOpacity: 0.4 }),
    Plot.line(
      points.filter(({ you }) => !you),
      { ...line, stroke: 'var(--muted)', strokeOpacity: 0.6, strokeWidth: 1.2 },
    ),
    Plot.line(
      points.filter(({ you }) => you),
      { ...line, stroke: 'var(--accent)', strokeWidth: 3.5 },
    ),
    Plot.text(
      named,
      Plot.selectLast({ ...line, text: ({ you }) => (you ? 'You' : 'Top rival'), textAnchor: 'start', dx: 6 }),
    ),
    Plot.tip(points, Plot.pointer({ ...line, title: ({ name, lead }) => `${name}: ${signed(lead, 0)}` })),
  ];
  const options = {
    height: 280,
    marginRight: 60,
    x: { label: 'Gameweek', tickFormat: wholeTicks },
    y: { label: null, grid: true },
    marks,
  };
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
          { title: 'Player', cell: ({ playerId, name }) => <PlayerLink player={{ id: playerId, name }} /> },
          { title: 'Points', cell: ({ expectedPoints }) => fixed(expectedPoints) },
          { title: 'Rivals', cell: ({ effective }) => percent(effective) },
          ...(withYou ? yours : []),
        ]}
      />
    </Card>
  );
}
