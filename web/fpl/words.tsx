import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { chance } from '../../src/format.ts';
import { nearFlags } from '../../src/fpl/forecast/near-flags.ts';
import type { Player } from '../../src/server/shapes/fpl.ts';
import type { FplChip } from '../../src/server/shapes/settings.ts';

export const CHIP_NAMES: Readonly<Record<FplChip, string>> = {
  wc: 'Wildcard',
  fh: 'Free hit',
  bb: 'Bench boost',
  tc: 'Triple captain',
};

const STATUSES = { a: '', d: 'Doubt', i: 'Injured', s: 'Suspended', u: 'Gone', n: 'Ineligible' };

const BRIEF_RISKS: Readonly<Record<string, string>> = {
  intl_duty: 'Duty',
  loan_ineligible: 'Loan',
  suspension_risk: 'Cards',
};

/** Looks up a player who is named in the advice. */
export type Roster = (id: number) => Player;

/** "ARS (H), CHE (A)", or "Blank". */
export function opponentsOf(opponents: readonly { club: string; home: boolean }[]): string {
  return opponents.map(({ club, home }) => `${club} (${home ? 'H' : 'A'})`).join(', ') || 'Blank';
}

export function PlayerLink({ player: { id, name } }: { player: Pick<Player, 'id' | 'name'> }): ReactNode {
  return <Link href={`/players/${id}`}>{name}</Link>;
}

/** "82′ 94%": xMins, and the chance of starting where the model gives one. */
export function minutesOf({ minutes, startChance }: Player['weeks'][number]): string {
  return `${minutes}′${startChance === undefined ? '' : ` ${chance(startChance)}`}`;
}

/** The game's flag and his risks in the coming weeks. A shirt or a table has room only for `brief` ones. */
export function Flag({ player, brief }: { player: Player; brief?: boolean }): ReactNode {
  const risks = nearFlags(player, player.weeks).map(({ kind, label, notes }) => (
    <span key={label + notes} className="tag flag" title={`${label}. ${notes}`}>
      {brief ? `${BRIEF_RISKS[kind] ?? 'Risk'} ${/\(GW(.+)\)$/.exec(label)?.[1] ?? ''}` : label}
    </span>
  ));
  return (
    <>
      <Status {...player} /> {risks}
    </>
  );
}

function Status({ status, chanceOfPlaying, news }: Player): ReactNode {
  if (status === 'a') return null;
  return (
    <span className="tag flag" title={news}>
      {status === 'd' && chanceOfPlaying !== null ? `${chanceOfPlaying}% fit` : STATUSES[status]}
    </span>
  );
}
