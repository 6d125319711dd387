import { type ReactNode, useState } from 'react';
import { chance, counted, fixed, pounds } from '../../../src/format.ts';
import type { Player, PlayerPage } from '../../../src/server/shapes/fpl.ts';
import { useView } from '../../api.ts';
import { Card, Empty, Heading, Loaded, Problem, useParameter } from '../../ui/parts.tsx';
import { Sheet } from '../../ui/sheet.tsx';
import { PlayerPicker } from '../search.tsx';
import { Shirt } from '../shirt.tsx';
import { Flag, Outlook, PlayerLink, priceOf } from '../words.tsx';
import '../../styles/compare.css';

interface Measure {
  readonly name: string;
  readonly of: (page: PlayerPage) => number | null | undefined;
  readonly format: (value: number) => string;
}

const OVERALL: readonly Measure[] = [
  { name: 'xPts', of: ({ player }) => player.total, format: fixed },
  { name: 'Price', of: ({ player }) => priceOf(player), format: pounds },
  { name: 'Owned', of: ({ player }) => player.selectedByPercent, format: (share) => `${fixed(share)}%` },
];

const COMING: readonly Measure[] = [
  { name: 'xPts', of: ({ player }) => player.weeks[0].points, format: fixed },
  { name: 'xMins', of: ({ player }) => player.weeks[0].minutes, format: String },
  { name: 'Starts', of: ({ player }) => player.weeks[0].startChance, format: chance },
  { name: 'Haul', of: ({ weeks }) => weeks[0].spread?.haulChance, format: chance },
  { name: 'Blank', of: ({ weeks }) => weeks[0].spread?.blankChance, format: chance },
];

/** Two players, side by side. */
export function Compare(): ReactNode {
  const sides = [useSide('a'), useSide('b')];
  const [choosing, setChoosing] = useState<number | null>(null);
  const everyone = useView('fpl/players', undefined, choosing !== null);
  const pages = sides.flatMap(({ page }) => page ?? []);
  const error = sides.find((side) => side.error)?.error ?? null;
  const isWaiting = !error && sides.some(({ id, page }) => id && !page);
  return (
    <div className="compare stack" aria-busy={isWaiting}>
      <Heading title="Compare two players" />
      <div className="hero night contenders">
        {sides.map(({ name, page }, place) => (
          <Contender key={name} player={page?.player} onChoose={() => setChoosing(place)} />
        ))}
      </div>
      <Problem error={error} />
      {pages.length === 2 && <Differences pages={pages} />}
      {pages.length < 2 && !isWaiting && <Empty title="It takes two">Choose a player for each side above.</Empty>}
      {choosing !== null && (
        <Sheet title="Choose a player" onClose={() => setChoosing(null)}>
          <Loaded query={everyone}>
            {({ players }) => (
              <PlayerPicker
                players={likeliestFirst(players, sides[1 - choosing].page?.player)}
                onPick={({ id }) => {
                  sides[choosing].choose(id);
                  setChoosing(null);
                }}
              />
            )}
          </Loaded>
        </Sheet>
      )}
    </div>
  );
}

interface Side {
  readonly name: string;
  readonly id: number;
  readonly page: PlayerPage | undefined;
  readonly error: Error | null;
  readonly choose: (id: number) => void;
}

function useSide(name: string): Side {
  const [chosen, choose] = useParameter(name);
  const id = Number(chosen);
  const { data, error } = useView('fpl/player', { id }, id > 0);
  return { name, id, page: data?.player.id === id ? data : undefined, error, choose };
}

/** A player is most often set against one of his own position. */
function likeliestFirst(players: readonly Player[], rival: Player | undefined): Player[] {
  const isAlike = ({ position }: Player): number => Number(position === rival?.position);
  return players.filter(({ id }) => id !== rival?.id).sort((one, other) => isAlike(other) - isAlike(one));
}

function Contender({ player, onChoose }: { player: Player | undefined; onChoose: () => void }): ReactNode {
  return (
    <div>
      {player && (
        <>
          <Shirt club={player.club} />
          <h2>
            <PlayerLink player={player} />
          </h2>
          <p className="note">
            {player.clubName} · {player.position} <Flag player={player} brief />
          </p>
        </>
      )}
      <button
        type="button"
        className={player ? 'small' : 'primary'}
        aria-label={player && `Change ${player.name}`}
        onClick={onChoose}
      >
        {player ? 'Change' : 'Choose a player'}
      </button>
    </div>
  );
}

function Differences({ pages }: { pages: readonly PlayerPage[] }): ReactNode {
  const [one, other] = pages.map(({ player }) => player);
  return (
    <div className="columns ragged">
      <div className="stack">
        <Card title={`Over ${counted(one.weeks.length, 'week')}`}>
          <Bars measures={OVERALL} pages={pages} />
        </Card>
        <Card title={`Gameweek ${one.weeks[0].gameweek}`}>
          <Bars measures={COMING} pages={pages} />
        </Card>
      </div>
      <Card title="Week by week">
        <Versus pages={pages}>
          {one.weeks.map((week, index) => (
            <tr key={week.gameweek}>
              <td>
                <Outlook week={week} />
              </td>
              <th scope="row">GW{week.gameweek}</th>
              <td>
                <Outlook week={other.weeks[index]} />
              </td>
            </tr>
          ))}
        </Versus>
      </Card>
    </div>
  );
}

function Bars({ measures, pages }: { measures: readonly Measure[]; pages: readonly PlayerPage[] }): ReactNode {
  const row = ({ name, of, format }: Measure): ReactNode => {
    const values = pages.map((page) => of(page) ?? null);
    const most = Math.max(...values.map(Number));
    const cell = (value: number | null): ReactNode => (
      <td>
        <b>{value === null ? '–' : format(value)}</b>
        <span className="length" style={{ width: `${most > 0 ? (100 * Math.max(0, Number(value))) / most : 0}%` }} />
      </td>
    );
    return (
      <tr key={name}>
        {cell(values[0])}
        <th scope="row">{name}</th>
        {cell(values[1])}
      </tr>
    );
  };
  return <Versus pages={pages}>{measures.map(row)}</Versus>;
}

/** A table whose rows are named down the middle. */
function Versus({ pages: [one, other], children }: { pages: readonly PlayerPage[]; children: ReactNode }): ReactNode {
  return (
    <table className="versus">
      <thead>
        <tr>
          <th scope="col">{one.player.name}</th>
          <td />
          <th scope="col">{other.player.name}</th>
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
