import { type ReactNode, useState } from 'react';
import { fixed, pounds } from '../../src/format.ts';
import { foldName } from '../../src/names.ts';
import type { Player } from '../../src/server/shapes/fpl.ts';
import { inPositionOrder, priceOf, Who } from './words.tsx';

const PAGE = 12;

/** Those with every typed word in their name or club, whatever the accents. */
export function matching(players: readonly Player[], search: string): Player[] {
  const words = foldName(search).split(' ');
  return players.filter(({ name, fullName, club, clubName }) => {
    const text = foldName(`${name} ${fullName} ${club} ${clubName}`);
    return words.every((word) => text.includes(word));
  });
}

export function SearchBox(props: { label?: string; value: string; onChange: (value: string) => void }): ReactNode {
  const { label = 'Search by name or club', value, onChange } = props;
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

interface PickerProps {
  readonly players: readonly Player[];
  readonly onPick: (player: Player) => void;
}

const expectedTotal = ({ total }: Player): ReactNode => (
  <>
    <b>{fixed(total)}</b>
    <small>xPts</small>
  </>
);

/** A searchable list to choose one player from, in the order given. */
export function PlayerPicker(props: PickerProps & { figure?: (player: Player) => ReactNode }): ReactNode {
  const { players, onPick, figure = expectedTotal } = props;
  const [search, setSearch] = useState('');
  const [most, setMost] = useState(PAGE);
  const found = matching(players, search);
  return (
    <>
      <SearchBox value={search} onChange={setSearch} />
      {found.length === 0 && <p className="note">Nobody here has that name. Try fewer letters, or his club.</p>}
      <ul className="candidates" aria-label="Players to choose from">
        {found.slice(0, most).map((player) => (
          <li key={player.id}>
            <button type="button" onClick={() => onPick(player)}>
              <Who player={player} plain />
              <span className="figure">{figure(player)}</span>
            </button>
          </li>
        ))}
      </ul>
      {found.length > most && (
        <button type="button" className="more" onClick={() => setMost(most + PAGE)}>
          Show more
        </button>
      )}
    </>
  );
}

export function SquadPicker({ players, onPick }: PickerProps): ReactNode {
  return (
    <ul className="candidates squad" aria-label="Your squad">
      {inPositionOrder(players).map((player) => (
        <li key={player.id}>
          <button type="button" onClick={() => onPick(player)}>
            <Who player={player} note={`${player.position} · ${pounds(priceOf(player))}`} plain />
          </button>
        </li>
      ))}
    </ul>
  );
}
