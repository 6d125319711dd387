import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useChange, useSession } from '../../api.ts';
import { Card, FileDrop, Heading, Problem } from '../../ui/parts.tsx';
import { IdForm } from '../id-form.tsx';

/** Stands in for a view that needs a team. `needsId` if a file would not do. */
export function FindTeam({ needsId }: { needsId?: boolean }): ReactNode {
  const { demo } = useSession();
  return (
    <div className="narrow stack">
      <Heading title="Your FPL team">
        {needsId ? 'This view needs your team id.' : 'No team is saved yet.'}{' '}
        {!demo && <Link href="~/demo/fpl">Try the demo</Link>}
      </Heading>
      <TeamId title="Find your team" stays={needsId} />
      {!needsId && <TeamFile />}
    </div>
  );
}

/** Goes on to the week's decision, unless it `stays`. */
export function TeamId({ title, stays }: { title: string; stays?: boolean }): ReactNode {
  const { demo } = useSession();
  const [, navigate] = useLocation();
  return (
    <Card title={title} note={demo && 'The demo has teams 1 to 8.'}>
      <IdForm kind="team" onDone={() => stays || navigate('/')} />
    </Card>
  );
}

export function TeamFile({ name }: { name?: string }): ReactNode {
  const { mutate, error, isPending } = useChange('fpl', (call, file: File) =>
    call('fpl/team-file', { method: 'PUT', query: { name: file.name }, body: file }),
  );
  return (
    <Card title="A team file" note="It has your exact squad, prices and chips, and counts until the deadline.">
      <FileDrop title={isPending ? 'Reading…' : (name ?? 'Your my-team file')} accept=".json,.har,.txt" onFile={mutate}>
        Drop {name ? 'another' : 'it'} here, or choose one
      </FileDrop>
      <Problem error={error} />
      <details className="notes">
        <summary>How to get it</summary>
        <ul>
          <li>Sign in to the game on a computer, and open the Network panel of the browser's developer tools.</li>
          <li>Load the Pick Team page, and type my-team in the panel's filter.</li>
          <li>Right-click the request, choose Copy response, and paste it into a file.</li>
        </ul>
      </details>
    </Card>
  );
}
