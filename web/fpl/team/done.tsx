import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { counted, listed, pounds } from '../../../src/format.ts';
import type { PlanWeek } from '../../../src/server/shapes/fpl.ts';
import type { FplChip } from '../../../src/server/shapes/settings.ts';
import type { ResultOf } from '../../../src/server/shapes/tasks.ts';
import { useChange, useView } from '../../api.ts';
import { Icon } from '../../ui/icon.tsx';
import { Problem } from '../../ui/parts.tsx';
import { transfersOf } from '../shown.ts';
import { CHIP_NAMES } from '../words.tsx';

export type Corrections = NonNullable<ResultOf<'fpl/corrections'>['corrections']>;

const MOST_NAMED = 3;

interface DoneProps {
  readonly week: PlanWeek;
  /** The chip that the team has already played. */
  readonly activeChip: FplChip | null;
  readonly className: string;
  readonly onDone?: () => void;
}

/** Tells the planner that a week's transfers and chip have been made in the game. */
export function DoneButton({ week, activeChip, className, onDone }: DoneProps): ReactNode {
  const [, navigate] = useLocation();
  const { isFetching } = useView('fpl/advice');
  const body = { made: transfersOf(week), activeChip: (week.chip !== activeChip && week.chip) || undefined };
  const { mutate, isPending, error } = useChange('fpl', (call) => call('fpl/corrections', { method: 'POST', body }));
  if (body.made.length === 0 && !body.activeChip) return null;
  // An alternative's place in the address would name another plan afterwards.
  const onSuccess = onDone ?? (() => navigate('/', { replace: true }));
  return (
    <>
      <button
        type="button"
        className={className}
        disabled={isPending || isFetching}
        onClick={() => mutate(undefined, { onSuccess })}
      >
        <Icon name="tick" /> I have done this
      </button>
      <Problem error={error} />
    </>
  );
}

/** The corrections that the advice starts from, in a line. */
export function DoneSoFar(): ReactNode {
  const corrections = useView('fpl/corrections').data?.corrections;
  const parts = corrections ? describe(corrections) : [];
  if (parts.length === 0) return null;
  return (
    <p className="done" role="status">
      <Icon name="tick" />
      <span>
        Counted until the deadline: {listed(parts)}. <Link href="/team">Change or undo</Link>
      </span>
    </p>
  );
}

function describe({ file, made, activeChip, freeTransfers, bank }: Corrections): string[] {
  const transfers = made.map((transfer) => `${transfer.out.name} → ${transfer.in.name}`);
  return [
    file,
    ...(made.length > MOST_NAMED ? [counted(made.length, 'transfer')] : transfers),
    activeChip && `your ${CHIP_NAMES[activeChip].toLowerCase()}`,
    freeTransfers !== undefined && counted(freeTransfers, 'free transfer'),
    bank !== undefined && `${pounds(bank)} in the bank`,
  ].filter((part) => typeof part === 'string');
}
