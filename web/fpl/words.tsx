import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Player } from '../../src/server/shapes/fpl.ts';
import type { FplChip } from '../../src/server/shapes/settings.ts';

export const CHIP_NAMES: Readonly<Record<FplChip, string>> = {
  wc: 'Wildcard',
  fh: 'Free hit',
  bb: 'Bench boost',
  tc: 'Triple captain',
};

const STATUSES = { a: '', d: 'Doubt', i: 'Injured', s: 'Suspended', u: 'Gone', n: 'Ineligible' };

/** Looks up a player who is named in the advice. */
export type Roster = (id: number) => Player;

/** "ARS (H), CHE (A)", or "Blank". */
export function opponentsOf(opponents: readonly { club: string; home: boolean }[]): string {
  return opponents.map(({ club, home }) => `${club} (${home ? 'H' : 'A'})`).join(', ') || 'Blank';
}

export function PlayerLink({ player: { id, name } }: { player: Pick<Player, 'id' | 'name'> }): ReactNode {
  return <Link href={`/players/${id}`}>{name}</Link>;
}

export function Flag({ player: { status, chanceOfPlaying, news } }: { player: Player }): ReactNode {
  if (status === 'a') return null;
  return (
    <span className="tag flag" title={news}>
      {status === 'd' && chanceOfPlaying !== null ? `${chanceOfPlaying}% fit` : STATUSES[status]}
    </span>
  );
}
