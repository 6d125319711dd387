import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { range } from '../../../src/collections.ts';
import { fixed, pounds } from '../../../src/format.ts';
import type { Player } from '../../../src/server/shapes/fpl.ts';
import { useSession, useView } from '../../api.ts';
import { Empty, Heading, Loaded, Segments, Select, useParameter } from '../../ui/parts.tsx';
import { type Column, figure, Table } from '../../ui/table.tsx';
import { type Editor, Toggle, useEdits } from '../edits.tsx';
import { matching, SearchBox } from '../search.tsx';
import { Minutes, opponentsOf, priceOf, Who } from '../words.tsx';

const POSITIONS = ['All', 'GKP', 'DEF', 'MID', 'FWD', 'Mine'].map((each) => [each, each] as const);
const PRICE_CAPS = [
  [0, 'Any price'] as const,
  ...range(8, 24).map((halves) => [5 * halves, pounds(5 * halves)] as const),
];
/** Expected points in a week, from no tint to the full one. */
const [PLAIN, GREAT] = [2, 8];

export function Players(): ReactNode {
  const query = useView('fpl/players');
  const { projections } = useSession();
  const editor = useEdits();
  const [search, setSearch] = useParameter('q');
  const [position, setPosition] = useParameter('position', 'All');
  const [cap, setCap] = useParameter('price', '0');
  const squad = query.data?.squad ?? [];
  const isMine = ({ id }: Player): boolean => squad.includes(id);
  const fits = (player: Player): boolean =>
    ['All', player.position, isMine(player) && 'Mine'].includes(position) &&
    priceOf(player) <= (Number(cap) || Infinity);
  return (
    <>
      <Heading
        title="Players"
        tools={
          <Link href="/players/compare" className="button primary">
            Compare two
          </Link>
        }
      >
        Expected points{projections && `, with ${projections}`}, then xMins and the chance of starting. An opponent in
        capitals is met at home. Your own players show their selling price.
      </Heading>
      <div className="tools">
        <SearchBox value={search} onChange={setSearch} />
        <Segments label="Position" value={position} options={POSITIONS} onChange={setPosition} />
        <Select label="Up to" value={Number(cap)} options={PRICE_CAPS} onChange={setCap} />
      </div>
      <Loaded query={query}>
        {({ gameweeks, players }) => {
          const rows = matching(players, search).filter(fits);
          if (rows.length === 0) return <Empty title="Nobody fits">Shorten the search, or lift a filter.</Empty>;
          return (
            <div className="card">
              <Table label="Players" rows={rows} columns={columnsOf(gameweeks, editor, isMine)} pageSize={30} />
            </div>
          );
        }}
      </Loaded>
    </>
  );
}

function columnsOf(
  gameweeks: readonly number[],
  editor: Editor,
  isMine: (player: Player) => boolean,
): Column<Player>[] {
  return [
    {
      title: 'Player',
      value: ({ name }) => name,
      cell: (player) => (
        <Who player={player} note={`${player.club} · ${player.position}${isMine(player) ? ' · Mine' : ''}`} />
      ),
    },
    {
      ...figure('Price', priceOf, pounds),
      note: (player) => priceOf(player) !== player.price && `of ${pounds(player.price)}`,
    },
    { title: 'Total', value: ({ total }) => total, cell: ({ total }) => <b>{fixed(total)}</b> },
    ...gameweeks.map<Column<Player>>((gameweek, index) => ({
      title: `GW${gameweek}`,
      align: 'centre',
      value: ({ weeks }) => weeks[index].points,
      heat: ({ weeks }) => (weeks[index].points - PLAIN) / (GREAT - PLAIN),
      cell: ({ weeks: { [index]: week } }) => (
        <>
          {fixed(week.points)}
          <small title={opponentsOf(week.opponents)}>
            {week.opponents.map(({ club, home }) => (home ? club : club.toLowerCase())).join(' + ') || 'blank'}
          </small>
          <Minutes week={week} />
        </>
      ),
    })),
    figure('Per £m', ({ total, price }) => (10 * total) / price, fixed),
    { title: 'xMins', value: ({ weeks }) => weeks[0].minutes },
    {
      title: 'Owned',
      value: ({ selectedByPercent }) => selectedByPercent ?? 0,
      cell: ({ selectedByPercent }) => (selectedByPercent === null ? '–' : `${fixed(selectedByPercent)}%`),
    },
    {
      title: 'Edit',
      cell: (player) => (
        <>
          <Toggle editor={editor} list="lock" player={player} /> <Toggle editor={editor} list="ban" player={player} />
        </>
      ),
    },
  ];
}
