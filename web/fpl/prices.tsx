import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { fixed, pounds } from '../../src/format.ts';
import type { ResultOf } from '../../src/server/shapes/tasks.ts';
import { useView } from '../api.ts';
import { localTime } from '../shell/game.tsx';
import { Card, Empty, Heading, Hero, Loaded, Stat } from '../ui/parts.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { Shirt } from './shirt.tsx';
import { PlayerLink } from './words.tsx';

type Report = ResultOf<'fpl/prices'>;
type Row = Report['players'][number];

const PAGE = 10;
const CAVEATS = { locked: 'Locked', calibrating: 'Calibrating' };

const PLAYER: Column<Row> = {
  title: 'Player',
  cell: (row) => (
    <span className="who">
      <Shirt club={row.club} />
      <span>
        <PlayerLink player={row} />
        <small>
          {row.club} · {pounds(row.price)}
        </small>
      </span>
    </span>
  ),
};

const PROJECTION: readonly Column<Row>[] = [
  { title: 'Progress', cell: ({ progress }) => progress !== null && <Progress percent={progress} /> },
  {
    title: 'Tonight',
    cell: ({ projected }) => projected !== null && <b>{fixed(projected, 0)}%</b>,
    note: ({ tonight, caveat }) =>
      tonight === 0 ? (
        caveat && CAVEATS[caveat]
      ) : (
        <span className={`tag ${tonight > 0 ? 'in' : 'out'}`}>{tonight > 0 ? 'Rises' : 'Falls'}</span>
      ),
  },
];

const HOLDING: readonly Column<Row>[] = [
  {
    title: 'Sells for',
    cell: ({ held }) => held && <b>{pounds(held.sellingPrice)}</b>,
    note: ({ held }) =>
      held && held.sellingPriceTomorrow !== held.sellingPrice && `${pounds(held.sellingPriceTomorrow)} tomorrow`,
  },
  { title: 'Paid', cell: ({ held }) => held && pounds(held.purchasePrice) },
];

export function Prices(): ReactNode {
  return (
    <Loaded query={useView('fpl/prices')}>
      {(report) => (report.missing ? <NoProjection {...report} /> : <Tonight {...report} />)}
    </Loaded>
  );
}

function NoProjection({ missing, players }: Report): ReactNode {
  return (
    <>
      <Heading title="Prices" />
      <div className="columns ragged">
        <Empty title="No projection for tonight">
          {missing} Press Update to fetch the feed again, or go by your selling prices.
        </Empty>
        <Held players={players} columns={[PLAYER, ...HOLDING]} />
      </div>
    </>
  );
}

function Tonight({ changesAt, players }: Report): ReactNode {
  const count = (way: number, rows = players): number => rows.filter(({ tonight }) => tonight === way).length;
  const held = players.filter((row) => row.held);
  const when = changesAt === null ? '' : ` Prices change on ${localTime(changesAt)}.`;
  const nearest = (title: string, rows: readonly Row[]): ReactNode => (
    <Card title={title}>
      {rows.length > 0 ? (
        <Table label={title} rows={rows} columns={[PLAYER, ...PROJECTION]} pageSize={PAGE} />
      ) : (
        <p className="note">Nobody yet. Look again this evening.</p>
      )}
    </Card>
  );
  const lean = ({ projected, progress }: Row): number => projected ?? progress ?? 0;
  const yours = (way: number): string | false => held.length > 0 && `${count(way, held)} of them yours`;
  return (
    <>
      <Hero title="Prices tonight" note={`The game's own projection: a price moves at 100%.${when}`}>
        <Stat label="Set to rise" value={count(1)} note={yours(1)} />
        <Stat label="Set to fall" value={count(-1)} note={yours(-1)} />
      </Hero>
      <div className="columns ragged">
        {nearest(
          'Nearest to a rise',
          players.filter((row) => lean(row) > 0),
        )}
        {nearest('Nearest to a fall', players.filter((row) => lean(row) < 0).reverse())}
      </div>
      <Held players={players} columns={[PLAYER, ...HOLDING, ...PROJECTION]} />
    </>
  );
}

function Held({ players, columns }: { players: readonly Row[]; columns: readonly Column<Row>[] }): ReactNode {
  const rows = players.filter(({ held }) => held);
  return (
    <Card title="Your players" note="You keep half of a rise when you sell.">
      {rows.length > 0 ? (
        <Table label="Your players' prices" rows={rows} columns={columns} />
      ) : (
        <p>
          <Link href="/team">Give your team</Link> to see its selling prices.
        </p>
      )}
    </Card>
  );
}

function Progress({ percent }: { percent: number }): ReactNode {
  return (
    <span className={`meter ${percent < 0 ? 'loss' : 'gain'}`}>
      {fixed(percent, 0)}%
      <span aria-hidden="true">
        <span style={{ width: `${Math.min(100, Math.abs(percent))}%`, background: 'currentColor' }} />
      </span>
    </span>
  );
}
