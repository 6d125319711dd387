import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { chance, fixed, pounds } from '../../src/format.ts';
import { nearFlags } from '../../src/fpl/forecast/near-flags.ts';
import { POSITIONS } from '../../src/fpl/rules/types.ts';
import type { Player } from '../../src/server/shapes/fpl.ts';
import type { FplChip } from '../../src/server/shapes/settings.ts';
import { Shirt } from './shirt.tsx';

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

type Week = Player['weeks'][number];

/** What he is worth to this manager: the selling price if he is held. */
export const priceOf = ({ sellingPrice, price }: Player): number => sellingPrice ?? price;

export function inPositionOrder(players: readonly Player[]): Player[] {
  return players.toSorted((one, other) => POSITIONS.indexOf(one.position) - POSITIONS.indexOf(other.position));
}

/** "ARS (H), CHE (A)", or "Blank". */
export function opponentsOf(opponents: readonly { club: string; home: boolean }[]): string {
  return opponents.map(({ club, home }) => `${club} (${home ? 'H' : 'A'})`).join(', ') || 'Blank';
}

export function PlayerLink({ player: { id, name } }: { player: Pick<Player, 'id' | 'name'> }): ReactNode {
  return <Link href={`/players/${id}`}>{name}</Link>;
}

interface WhoProps {
  readonly player: Player;
  /** In place of his club, position and price. */
  readonly note?: ReactNode;
  /** Without a link, for use inside a button or a heading. */
  readonly plain?: boolean;
}

/** A player's shirt, name and flags. */
export function Who({ player, note, plain }: WhoProps): ReactNode {
  const price = `${player.sellingPrice === undefined ? '' : 'sells '}${pounds(priceOf(player))}`;
  return (
    <span className="who">
      <Shirt club={player.club} />
      <span>
        {plain ? player.name : <PlayerLink player={player} />} <Flag player={player} brief />
        <small>{note ?? `${player.club} · ${player.position} · ${price}`}</small>
      </span>
    </span>
  );
}

/** Each with the game's difficulty, as a colour and as a figure. */
export function Opponents({ opponents }: Pick<Week, 'opponents'>): ReactNode {
  if (opponents.length === 0) return <span className="opponent">Blank</span>;
  return opponents.map(({ difficulty, ...match }) => (
    <span key={opponentsOf([match])} className="opponent" data-difficulty={difficulty}>
      {opponentsOf([match])} {difficulty && <b title="Difficulty, from 1 to 5">{difficulty}</b>}
    </span>
  ));
}

/** "82′ 94%": xMins, and the chance of starting where the model gives one. */
export function Minutes({ week: { minutes, startChance, opponents } }: { week: Week }): ReactNode {
  if (opponents.length === 0) return null;
  return (
    <small title="xMins and chance of starting">
      {minutes}′{startChance !== undefined && ` ${chance(startChance)}`}
    </small>
  );
}

/** One of a player's weeks, with a `mark` if he is captain or on the bench. */
export function Outlook({ week, mark }: { week: Week; mark?: 'C' | 'B' | false }): ReactNode {
  return (
    <span className="outlook">
      <b className={mark === 'B' ? 'benched' : undefined}>
        {fixed(week.points)} {mark && <span className={mark === 'C' ? 'tag armband' : 'tag'}>{mark}</span>}
      </b>
      <Opponents opponents={week.opponents} />
      <Minutes week={week} />
    </span>
  );
}

export function Strip({ player }: { player: Player }): ReactNode {
  return (
    <ol className="strip" aria-label="His coming weeks">
      {player.weeks.map((week) => (
        <li key={week.gameweek}>
          <small>GW{week.gameweek}</small>
          <Outlook week={week} />
        </li>
      ))}
    </ol>
  );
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
