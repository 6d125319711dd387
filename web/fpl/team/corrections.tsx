import { type ReactNode, useState } from 'react';
import { fixed } from '../../../src/format.ts';
import type { Advice, Player } from '../../../src/server/shapes/fpl.ts';
import type { FplChip } from '../../../src/server/shapes/settings.ts';
import type { InputOf } from '../../../src/server/shapes/tasks.ts';
import { useChange } from '../../api.ts';
import { localTime } from '../../shell/game.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Card, Problem, submitting } from '../../ui/parts.tsx';
import { Replacements, TransferSheet } from '../replacements.tsx';
import { CHIP_NAMES } from '../words.tsx';
import type { Corrections } from './done.tsx';

type Figures = Omit<InputOf<'fpl/correct'>, 'made'>;
type Request = { readonly method: 'POST' | 'PUT' | 'DELETE'; readonly body?: InputOf<'fpl/correct'> };

interface Props {
  readonly corrections: Corrections | null;
  /** Undefined while there is no advice. */
  readonly team: Advice['team'] | undefined;
  readonly squad: readonly Player[];
}

/** What the manager has done since the last deadline, which the game does not publish. */
export function CorrectionsCard({ corrections, team, squad }: Props): ReactNode {
  const [isAdding, setAdding] = useState(false);
  const { mutate, error, isPending } = useChange('fpl', (call, request: Request) => call('fpl/corrections', request));
  const made = (corrections?.made ?? []).map((transfer) => ({ ...transfer, out: transfer.out.id, in: transfer.in.id }));
  // A stated bank or count of free transfers was the one after the transfer, so it goes with it.
  const undo = (): void =>
    mutate({ method: 'PUT', body: { made: made.slice(0, -1), activeChip: corrections?.activeChip } });
  const until = corrections ? `until ${localTime(corrections.until)}` : 'until the deadline';
  return (
    <Card
      title="What I have done"
      note={`Your moves since the last deadline are not public. What you enter here counts ${until}.`}
    >
      <ol className="rows" aria-label="Transfers made">
        {corrections?.made.map((transfer, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: on a wildcard the same transfer can be made twice.
          <li key={index}>
            <b>
              {transfer.out.name} → {transfer.in.name}
            </b>
            {index === made.length - 1 && (
              <button type="button" className="small" disabled={isPending} onClick={undo}>
                Undo
              </button>
            )}
          </li>
        ))}
      </ol>
      <div className="tools">
        <button type="button" className="primary" disabled={squad.length === 0} onClick={() => setAdding(true)}>
          <Icon name="plus" /> Add a transfer I made
        </button>
        {corrections && (
          <button type="button" onClick={() => mutate({ method: 'DELETE' })}>
            Clear all
          </button>
        )}
      </div>
      <FiguresForm
        key={JSON.stringify(corrections)}
        given={corrections ?? {}}
        team={team}
        onSave={(figures) => mutate({ method: 'PUT', body: { made, ...figures } })}
      />
      <Problem error={error} />
      {isAdding && (
        <TransferSheet title="A transfer I made" squad={squad} onClose={() => setAdding(false)}>
          {(out) => (
            <Replacements
              out={out}
              onPick={(transfer) => {
                mutate({ method: 'POST', body: { made: [transfer] } });
                setAdding(false);
              }}
            />
          )}
        </TransferSheet>
      )}
    </Card>
  );
}

function FiguresForm({
  given,
  team,
  onSave,
}: {
  given: Figures;
  team: Props['team'];
  onSave: (figures: Figures) => void;
}): ReactNode {
  const save = (form: HTMLFormElement): void => {
    const { freeTransfers, bank, activeChip } = Object.fromEntries(new FormData(form));
    onSave({
      freeTransfers: freeTransfers ? Number(freeTransfers) : undefined,
      bank: bank ? Math.round(10 * Number(bank)) : undefined,
      activeChip: (activeChip as FplChip | '') || undefined,
    });
  };
  return (
    <form className="fields" onSubmit={submitting(save)}>
      <label className="field">
        Free transfers left
        <input
          name="freeTransfers"
          type="number"
          min={0}
          defaultValue={given.freeTransfers}
          placeholder={String(team?.freeTransfers ?? '')}
        />
      </label>
      <label className="field">
        Bank now, £m
        <input
          name="bank"
          type="number"
          min={0}
          max={500}
          step={0.1}
          defaultValue={given.bank && fixed(given.bank / 10)}
          placeholder={team && fixed(team.bank / 10)}
        />
      </label>
      <label className="field">
        Chip played
        <select name="activeChip" defaultValue={given.activeChip ?? ''}>
          <option value="">None</option>
          {Object.entries(CHIP_NAMES).map(([chip, name]) => (
            <option key={chip} value={chip}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <button type="submit">Save</button>
    </form>
  );
}
