import type { ReactNode } from 'react';
import { useChange, useSession } from '../api.ts';
import { Problem } from '../ui/parts.tsx';

/** Fetches the F1 data, which has to come before a team can be picked. */
export function F1Start({ onReady }: { onReady?: () => void }): ReactNode {
  const { offline } = useSession();
  const { mutate, error, isPending } = useChange('f1', async (call) => {
    const { data } = await call<{ data: object | null }>(offline ? 'f1/status' : 'f1/sync', {
      method: offline ? 'GET' : 'POST',
    });
    if (!data) throw new Error('No F1 data is stored. Start without --offline, or run "pitchwall f1 import DIR".');
  });
  const start = (): void => mutate(undefined, { onSuccess: onReady });
  return (
    <div className="stack">
      <div className="field">
        <button type="button" className="primary" disabled={isPending} onClick={start}>
          {isPending ? 'Fetching…' : 'Pick my team'}
        </button>
        <small>The first time, this fetches prices and past results, which can take a few minutes.</small>
      </div>
      <Problem error={error} />
    </div>
  );
}
