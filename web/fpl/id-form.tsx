import { type ReactNode, useId, useState } from 'react';
import { useChange } from '../api.ts';
import { Problem, submitting } from '../ui/parts.tsx';

const KINDS = {
  team: {
    label: 'Team id',
    hint: 'The number after /entry/ in the address of your Points page, or the whole address.',
    button: 'Fetch my team',
    pattern: /(?:^|\/(?:entry|my-team)\/)(\d{1,9})(?:$|[/?#])/,
  },
  league: {
    label: 'League id',
    hint: "The number after /leagues/ in the address of a classic league's table, or the whole address.",
    button: 'Fetch the league',
    pattern: /(?:^|\/leagues(?:-classic)?\/)(\d{1,9})(?!.*\/h\b)(?:$|[/?#])/,
  },
};

/** Asks for a team or a league, which is saved once the server has found it. */
export function IdForm({ kind, onDone }: { kind: keyof typeof KINDS; onDone?: () => void }): ReactNode {
  const { label, hint, button, pattern } = KINDS[kind];
  const field = useId();
  const [typed, setTyped] = useState('');
  const [refusal, setRefusal] = useState<string | null>(null);
  const { mutate, error, isPending } = useChange('fpl', (call, id: number) =>
    call('fpl/sync', { method: 'POST', body: { [`${kind}Id`]: id } }),
  );
  const submit = (): void => {
    const id = Number(pattern.exec(typed.trim())?.[1]);
    setRefusal(id >= 1 ? null : `That holds no ${kind} id. Give the number, or paste the page's address.`);
    if (id >= 1) mutate(id, { onSuccess: onDone });
  };
  return (
    <form className="stack" onSubmit={submitting(submit)}>
      <div className="field">
        <label htmlFor={field}>{label}</label>
        <div className="joined">
          <input
            id={field}
            aria-describedby={`${field}-hint`}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <button type="submit" className="primary" disabled={isPending}>
            {isPending ? 'Fetching…' : button}
          </button>
        </div>
        <small id={`${field}-hint`}>{hint}</small>
      </div>
      <Problem error={refusal ?? error} />
    </form>
  );
}
