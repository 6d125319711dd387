import { useIsFetching, useIsMutating, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Job } from '../../src/server/shapes/common.ts';
import { request } from '../api.ts';

const POLL_MILLISECONDS = 500;

/** What the server is working on. It is asked only while the page waits for something, or a job was last seen. */
export function JobsBar(): ReactNode {
  const waiting = useIsFetching({ predicate: ({ queryKey }) => queryKey[0] !== 'jobs' }) + useIsMutating() > 0;
  const { data, refetch } = useQuery({
    queryKey: ['jobs'],
    queryFn: () => request<{ jobs: Job[] }>('jobs'),
    refetchInterval: ({ state }) => (waiting || (!state.error && state.data?.jobs.length) ? POLL_MILLISECONDS : false),
  });
  // A job that has ended meanwhile needs no cancelling.
  const cancel = (id: number): Promise<unknown> =>
    Promise.allSettled([request(`jobs/${id}`, { method: 'DELETE' })]).then(() => refetch());
  return (
    <aside className="jobs" aria-label="Work in progress">
      {data?.jobs.map(({ id, label, state, progress }) => (
        <div key={id}>
          <p role="status">
            {progress?.task ?? label}
            {state === 'waiting' && ' (waiting)'}
          </p>
          <progress aria-label={label} value={progress?.done} max={progress?.total} />
          <button type="button" aria-label={`Cancel: ${label}`} onClick={() => cancel(id)}>
            Cancel
          </button>
        </div>
      ))}
    </aside>
  );
}
