import type { ReactNode } from 'react';
import { chance, fixed, percent, signed } from '../../../src/format.ts';
import type {
  LiveHeadToHead,
  LiveLeague,
  LiveOwnership,
  LiveScore,
  LiveStanding,
  LiveWeek,
} from '../../../src/fpl/live/types.ts';
import * as words from '../../../src/fpl/live/words.ts';
import { Card, Stat } from '../../ui/parts.tsx';
import { type Column, figure, Table } from '../../ui/table.tsx';

const PAGE = { table: 15, owned: 8 };

const STANDINGS: readonly Column<LiveStanding>[] = [
  {
    title: 'Team',
    cell: ({ rank, name, you, movement }) => (
      <span>
        {rank}. {name}
        {you && ' (you)'}{' '}
        <span className={movement < 0 ? 'loss' : 'live-gain'}>{words.describeMovement(movement)}</span>
      </span>
    ),
    note: describeRival,
  },
  {
    title: 'GW',
    value: ({ points }) => points,
    note: (row) => (row.toPlay > 0 ? `${fixed(row.expectedPoints, 0)} xPts` : ''),
  },
  { title: 'Total', value: ({ total }) => total },
];
const TOP_CHANCE = figure<LiveStanding>('Tops GW', ({ topChance }) => topChance, chance);

export function LeagueTable({ league, week }: { league: LiveLeague; week: LiveWeek }): ReactNode {
  const { name, entries, ownership, helping, hurting } = league;
  const columns = words.isOver(week) ? STANDINGS : [...STANDINGS, TOP_CHANCE];
  const players = (title: string, rows: readonly LiveOwnership[]): ReactNode =>
    rows.length > 0 && (
      <Card title={title}>
        <Table label={title} rows={rows} columns={ownershipColumns('EO', percent)} pageSize={PAGE.owned} />
      </Card>
    );
  return (
    <>
      <Card title={name} note={words.describePlace(league, week)}>
        <Table label="Live table" rows={entries} columns={columns} marked={(row) => row.you} pageSize={PAGE.table} />
      </Card>
      {players('Helping you', helping)}
      {players('Hurting you', hurting)}
      {players('Effective ownership', ownership)}
    </>
  );
}

export function HeadToHead({ h2h, week }: { h2h: LiveHeadToHead; week: LiveWeek }): ReactNode {
  const { name, match, note } = h2h;
  if (!match) return <Card title={name} note={note} />;
  const { opponent, differences } = match;
  const columns = ownershipColumns('Theirs', (times) => (times > 0 ? `×${times}` : '–'));
  return (
    <Card title={`Against ${opponent.name}`} note={`${name}. ${words.describeDuel(match, week)}`}>
      <dl className="stats">
        <Stat label="Their points" value={opponent.points} note={describeRival(opponent)} />
      </dl>
      {differences.length > 0 && <Table label="The players who differ" rows={differences} columns={columns} />}
    </Card>
  );
}

function describeRival(score: LiveScore): string {
  const { captain, chip, toPlay } = score;
  const parts = [
    captain && `${captain.name} (C)`,
    chip?.toUpperCase(),
    words.describeHit(score),
    toPlay > 0 && `${toPlay} left`,
  ];
  return parts.filter(Boolean).join(' · ');
}

function ownershipColumns(theirs: string, weight: (times: number) => string): Column<LiveOwnership>[] {
  return [
    { title: 'Player', value: ({ name }) => name, note: ({ status }) => words.STATUS_WORDS[status] },
    { title: 'Pts', value: ({ points }) => points },
    figure(theirs, ({ effective }) => effective, weight),
    figure('Yours', ({ yours }) => yours, weight),
    figure('Swing', ({ swing }) => swing, signed),
  ];
}
