import type { ReactNode } from 'react';
import { chance, fixed, percent, signed } from '../../src/format.ts';
import type { LiveHeadToHead, LiveLeague, LiveOwnership, LiveScore, LiveStanding } from '../../src/fpl/live/types.ts';
import * as words from '../../src/fpl/live/words.ts';
import { Card, Stat } from '../ui/parts.tsx';
import { type Column, figure, Table } from '../ui/table.tsx';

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
  { title: 'GW', value: ({ points }) => points, note: (row) => `${fixed(row.expectedPoints, 0)} xPts` },
  { title: 'Total', value: ({ total }) => total },
  figure('Tops GW', ({ topChance }) => topChance, chance),
];

export function LeagueTable({ name, entries, you, ownership, helping, hurting }: LiveLeague): ReactNode {
  const place = you && `${you.guest ? 'As a guest you would be' : 'You are'} number ${you.rank}`;
  const players = (title: string, rows: readonly LiveOwnership[]): ReactNode =>
    rows.length > 0 && (
      <Card title={title}>
        <Table label={title} rows={rows} columns={ownershipColumns('EO', percent)} pageSize={PAGE.owned} />
      </Card>
    );
  return (
    <>
      <Card title={name} note={you && `${place}. Your chance of topping the gameweek is ${chance(you.topChance)}.`}>
        <Table label="Live table" rows={entries} columns={STANDINGS} marked={(row) => row.you} pageSize={PAGE.table} />
      </Card>
      {players('Helping you', helping)}
      {players('Hurting you', hurting)}
      {players('Effective ownership', ownership)}
    </>
  );
}

export function HeadToHead({ name, match, note }: LiveHeadToHead): ReactNode {
  if (!match) return <Card title={name} note={note} />;
  const { opponent, lead, winChance, drawChance, differences } = match;
  const columns = ownershipColumns('His', (times) => (times > 0 ? `×${times}` : '–'));
  return (
    <Card title={`Against ${opponent.name}`} note={`${name}. You are ${words.describeLead(lead)}.`}>
      <dl className="stats">
        <Stat label="You win" value={chance(winChance)} note={`Draw ${chance(drawChance)}`} />
        <Stat label="His points" value={opponent.points} note={describeRival(opponent)} />
      </dl>
      {differences.length > 0 && <Table label="The players who differ" rows={differences} columns={columns} />}
    </Card>
  );
}

function describeRival(score: LiveScore): string {
  const { captain, chip, toPlay } = score;
  const parts = [captain && `${captain.name} (C)`, chip?.toUpperCase(), words.describeHit(score), `${toPlay} left`];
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
