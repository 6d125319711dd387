import { type ReactNode, useState } from 'react';
import { range } from '../../../src/collections.ts';
import { counted, fixed } from '../../../src/format.ts';
import type { Advice } from '../../../src/server/shapes/fpl.ts';
import { useSettings, useView } from '../../api.ts';
import { Icon } from '../../ui/icon.tsx';
import { Card, Problem, Select } from '../../ui/parts.tsx';
import { PlayerControls, useEdits } from '../edits.tsx';
import { matching, SearchBox } from '../search.tsx';
import { CHIP_NAMES, Who } from '../words.tsx';
import { Projections } from './projections.tsx';

const MOST_FOUND = 4;

/** Everything that the user can tell the planner. It stays up when the advice fails, as an edit may be the cause. */
export function EditPanel({ controls }: { controls?: Advice['summary']['controls'] }): ReactNode {
  const { settings, save, error } = useSettings('fpl');
  const { edits, change } = useEdits();
  const [search, setSearch] = useState('');
  const { moves = [] } = edits;
  const edited = new Set([...edits.lock, ...edits.ban, ...edits.minutes.map(({ player }) => player)]);
  const everyone =
    useView('fpl/players', undefined, edited.size + moves.length > 0 || search !== '').data?.players ?? [];
  const found = search.trim() === '' ? [] : matching(everyone, search).slice(0, MOST_FOUND);
  const chips = Object.entries(CHIP_NAMES).flatMap(([chip, name]) => {
    const week = edits.chips[chip as keyof typeof CHIP_NAMES];
    return week === undefined ? [] : { chip, text: `${name} ${week === 'never' ? 'kept' : `in GW${week}`}` };
  });
  const nameOf = (id: number): string => everyone.find((player) => player.id === id)?.name ?? '…';
  const clear = (
    <button
      type="button"
      className="small"
      onClick={() => change({ lock: [], ban: [], minutes: [], moves: [], chips: {} })}
    >
      Clear edits
    </button>
  );
  return (
    <Card
      title="Your edits"
      note="A locked player is in every week's squad, and a banned one in none."
      tools={edited.size + moves.length + chips.length > 0 && clear}
    >
      {controls && <Costs {...controls} />}
      <SearchBox label="Find a player to edit" value={search} onChange={setSearch} />
      {search.trim() !== '' && everyone.length > 0 && found.length === 0 && (
        <p className="note">Nobody has that name. Try fewer letters, or his club.</p>
      )}
      <ul className="rows edited">
        {[...new Set([...found, ...everyone.filter(({ id }) => edited.has(id))])].map((player) => (
          <li key={player.id}>
            <Who player={player} />
            <PlayerControls player={player} />
          </li>
        ))}
        {moves.map((move) => {
          const text = `${nameOf(move.out)} → ${nameOf(move.in)} in GW${move.gameweek}`;
          return (
            <Order
              key={`${move.gameweek} ${move.out}`}
              text={text}
              onLift={() => change({ moves: moves.filter((other) => other !== move) })}
            />
          );
        })}
        {chips.map(({ chip, text }) => (
          <Order key={chip} text={text} onLift={() => change({ chips: { ...edits.chips, [chip]: undefined } })} />
        ))}
      </ul>
      <div className="fields">
        <Select
          label="Look ahead"
          value={settings.horizon}
          options={range(1, 12).map((weeks) => [weeks, counted(weeks, 'week')])}
          onChange={(horizon) => save({ horizon })}
        />
        <Select
          label="Hits in a week"
          value={settings.maxHits}
          options={range(0, 4).map((hits) => [hits, hits === 0 ? 'None' : `Up to ${hits}`])}
          onChange={(maxHits) => save({ maxHits })}
        />
      </div>
      <Projections />
      <Problem error={error} />
    </Card>
  );
}

function Order({ text, onLift }: { text: string; onLift: () => void }): ReactNode {
  return (
    <li>
      <b>{text}</b>
      <button type="button" className="small" aria-label={`Remove: ${text}`} onClick={onLift}>
        <Icon name="close" />
      </button>
    </li>
  );
}

/** What the edits cost together, and each alone. */
function Costs({ cost, each = [], freeMove }: NonNullable<Advice['summary']['controls']>): ReactNode {
  const price = (points: number): string => (fixed(points) === fixed(0) ? 'Free' : `${fixed(points)} points`);
  return (
    <section className="costs" aria-label="What your edits cost">
      <p className="bar">
        <b>Cost against the free plan</b> <strong>{price(cost)}</strong>
      </p>
      <ul className="rows">
        {each.map(({ label, cost }) => (
          <li key={label}>
            {label} <span className="figure">{price(cost)}</span>
          </li>
        ))}
      </ul>
      <small>
        The free plan: {freeMove.headline}.{each.length > 1 && ' Each edit is priced alone.'}
      </small>
    </section>
  );
}
