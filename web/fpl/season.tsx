import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { capitalised, counted, fixed, signed } from '../../src/format.ts';
import type { ResultOf } from '../../src/server/shapes/tasks.ts';
import { useView } from '../api.ts';
import { Chart } from '../ui/chart.tsx';
import { Card, Empty, Hero, Loaded, Notes, Stat } from '../ui/parts.tsx';
import { type Column, Table } from '../ui/table.tsx';

type Review = ResultOf<'fpl/review'>;
type Week = Review['gameweeks'][number];
type Gap = NonNullable<Week['gap']>;

/** More labels than this would run together on a phone. */
const MOST_TICKS = 13;

export function Season(): ReactNode {
  return <Loaded query={useView('fpl/review')}>{(review) => <Story {...review} />}</Loaded>;
}

function Story({ team, season, gameweeks, total, notes }: Review): ReactNode {
  // Without a total, the notes say why, and so come first.
  const small = <Notes title="What is missing or assumed" notes={notes} open />;
  return (
    <>
      <Hero
        title="My season"
        note={`${team.name}, ${season}${total ? `: ${counted(total.gameweeks, 'gameweek')} against our advice.` : '.'}`}
      >
        {total && (
          <>
            <Stat
              label="Points"
              value={total.points}
              note={`before hits; ${fixed(total.expectedPoints, 0)} were expected`}
            />
            <Stat
              label="Against the advice"
              value={signed(total.gap.points, 0)}
              note={`${total.netPoints} to ${total.advicePoints}, after hits`}
            />
            <Stat label="Decisions" value={signed(total.gap.decisions)} note="known at the deadline" />
            <Stat label="Luck" value={signed(total.gap.luck)} note="the rest of the gap" />
          </>
        )}
      </Hero>
      {!total && small}
      {gameweeks.length === 0 ? (
        <Empty title="No gameweek has been played">
          Come back after your first deadline. Until then, see <Link href="/">this week's advice</Link>.
        </Empty>
      ) : (
        <>
          <div className={total ? 'columns wide-first even' : 'stack'}>
            <Card
              title="Points and expectation"
              note="Bars are your points before hits. Dots are what was expected at each deadline."
            >
              <PointsChart gameweeks={gameweeks} />
            </Card>
            {total && <Parts gap={total.gap} />}
          </div>
          <Card title="Week by week" note="Points are before hits, and the gap to the advice is after them.">
            <Table label="Your gameweeks" rows={gameweeks.toReversed()} columns={WEEK_COLUMNS} />
          </Card>
        </>
      )}
      {total && small}
    </>
  );
}

function PointsChart({ gameweeks }: Pick<Review, 'gameweeks'>): ReactNode {
  const every = Math.ceil(gameweeks.length / MOST_TICKS);
  const ticks = gameweeks.filter((_, index) => index % every === 0).map(({ gameweek }) => gameweek);
  const marks = [
    Plot.barY(gameweeks, {
      x: 'gameweek',
      y: 'points',
      fill: 'var(--accent)',
      ry2: 4,
      title: ({ points }) => `${points} points`,
    }),
    Plot.dot(gameweeks, { x: 'gameweek', y: 'expectedPoints', r: 4.5, fill: 'var(--volt)', stroke: 'var(--ink)' }),
    Plot.ruleY([0]),
  ];
  const x = { label: 'Gameweek', type: 'band', ticks, padding: 0.25 } as const;
  const options = {
    height: 290,
    marginLeft: 30,
    marginRight: 0,
    marginTop: 12,
    x,
    y: { label: null, grid: true },
    marks,
  };
  return <Chart label="Your points in each gameweek, and what was expected" options={options} />;
}

function Swing({ points, decimals = 1 }: { points: number | undefined; decimals?: number }): ReactNode {
  if (points === undefined) return '–';
  const side = Math.sign(Number(fixed(points, decimals)));
  return <span className={['loss', 'note', 'gain'][side + 1]}>{signed(points, decimals)}</span>;
}

function splitColumns<Row>(split: (row: Row) => Pick<Gap, 'points' | 'decisions' | 'luck'> | null): Column<Row>[] {
  return [
    {
      title: 'Gap',
      cell: (row) => (
        <b>
          <Swing points={split(row)?.points} decimals={0} />
        </b>
      ),
    },
    { title: 'Decisions', cell: (row) => <Swing points={split(row)?.decisions} /> },
    { title: 'Luck', cell: (row) => <Swing points={split(row)?.luck} /> },
  ];
}

function Parts({ gap }: { gap: Gap }): ReactNode {
  const { parts, unexplained } = gap;
  const rows = [
    ...Object.entries(parts).map(([part, split]) => ({ name: capitalised(part), ...split })),
    ...(unexplained === 0 ? [] : [{ name: 'Unexplained', points: unexplained, decisions: 0, luck: unexplained }]),
    { name: 'Total', ...gap },
  ];
  return (
    <Card
      title="Where the gap came from"
      note="Each week the advice starts from your team as it stood, so a transfer or a hit is judged on that week alone."
    >
      <Table
        label="Your points less those of the advice"
        rows={rows}
        marked={(row) => row === rows.at(-1)}
        columns={[{ title: 'Part', cell: ({ name }) => name }, ...splitColumns((row: (typeof rows)[number]) => row)]}
      />
    </Card>
  );
}

const WEEK_COLUMNS: readonly Column<Week>[] = [
  {
    title: 'Week',
    cell: ({ gameweek, chip }) => (
      <>
        GW{gameweek} {chip && <span className="tag armband">{chip.toUpperCase()}</span>}
      </>
    ),
    note: ({ inPlay, teamNews }) => [inPlay && 'In play', !teamNews && 'No team news'].filter(Boolean).join(', '),
  },
  { title: 'Points', cell: ({ points }) => <b>{points}</b>, note: ({ hit }) => hit > 0 && `−${hit} hit` },
  { title: 'xPts', cell: ({ expectedPoints }) => (expectedPoints === null ? '–' : fixed(expectedPoints)) },
  ...splitColumns(({ gap }: Week) => gap),
  { title: 'Your captain', align: 'left', cell: ({ captain }) => captain?.name },
  {
    title: 'The advice',
    align: 'left',
    cell: ({ advice }) => advice?.headline,
    note: ({ advice }) => advice && `Captain ${advice.captain.name} · ${advice.points} points`,
  },
];
