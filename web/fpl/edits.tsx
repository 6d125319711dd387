import { type ReactNode, useState } from 'react';
import type { Player } from '../../src/server/shapes/fpl.ts';
import type { Edits } from '../../src/server/shapes/settings.ts';
import { useSettings, useView } from '../api.ts';
import { submitting } from '../ui/parts.tsx';

type Move = NonNullable<Edits['moves']>[number];

export interface Editor {
  readonly edits: Edits;
  readonly change: (change: Partial<Edits>) => void;
  /** Locking a player lifts his ban, and the other way round. */
  readonly toggle: (list: 'lock' | 'ban', id: number) => void;
  /** Null gives him back to the model. */
  readonly setMinutes: (id: number, minutes: number | null) => void;
  /** Sets a transfer for a gameweek, in place of any there that names the same player. */
  readonly book: (move: Move) => void;
}

/** This season's locks, bans, minutes, set transfers and chip weeks. */
export function useEdits(): Editor {
  const { settings, save } = useSettings('fpl');
  const season = useView('fpl/status').data?.data?.season ?? '';
  const edits: Edits =
    settings.edits?.season === season ? settings.edits : { season, lock: [], ban: [], minutes: [], chips: {} };
  const change: Editor['change'] = (changed) => save({ edits: { ...edits, ...changed } });
  return {
    edits,
    change,
    toggle: (list, id) => {
      const [lock, ban] = [edits.lock, edits.ban].map((ids) => ids.filter((other) => other !== id));
      change({ lock, ban, ...(!edits[list].includes(id) && { [list]: [...edits[list], id] }) });
    },
    book: (move) => {
      const clashes = (other: Move): boolean =>
        other.gameweek === move.gameweek && (other.out === move.out || other.in === move.in);
      change({ moves: [...(edits.moves ?? []).filter((other) => !clashes(other)), move] });
    },
    setMinutes: (id, minutes) => {
      const others = edits.minutes.filter(({ player }) => player !== id);
      change({ minutes: minutes === null ? others : [...others, { player: id, minutes }] });
    },
  };
}

interface ToggleProps {
  readonly editor: Editor;
  readonly list: 'lock' | 'ban';
  readonly player: Pick<Player, 'id' | 'name'>;
}

export function Toggle({ editor, list, player }: ToggleProps): ReactNode {
  const word = list === 'lock' ? 'Lock' : 'Ban';
  return (
    <button
      type="button"
      className="small"
      aria-label={`${word} ${player.name}`}
      aria-pressed={editor.edits[list].includes(player.id)}
      onClick={() => editor.toggle(list, player.id)}
    >
      {word}
    </button>
  );
}

/** Lock, ban and minutes for one player. */
export function PlayerControls({ player }: { player: Player }): ReactNode {
  const editor = useEdits();
  const stated = editor.edits.minutes.find((each) => each.player === player.id)?.minutes;
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    if (typed !== null) editor.setMinutes(player.id, typed === '' ? null : Number(typed));
    setTyped(null);
  };
  return (
    <form className="joined controls" onSubmit={submitting(commit)}>
      <Toggle editor={editor} list="lock" player={player} />
      <Toggle editor={editor} list="ban" player={player} />
      <label className="joined note">
        Minutes
        <input
          type="number"
          min={0}
          max={90}
          aria-label={`Minutes a match for ${player.name}`}
          placeholder="auto"
          value={typed ?? stated ?? ''}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={({ target }) => target.validity.valid && commit()}
        />
      </label>
    </form>
  );
}
