import type { ReactNode } from 'react';
import type { PlanWeek } from '../../src/server/shapes/fpl.ts';
import { Shirt } from './shirt.tsx';
import type { Transfer } from './shown.ts';
import { CHIP_NAMES, PlayerLink, type Roster } from './words.tsx';

type MovesProps = { week: PlanWeek; roster: Roster; most?: number; idle?: string };

/** A week's moves on a line. `idle` stands in for transfers when there are none. */
export function Moves({ week, roster, most = Infinity, idle = 'No transfer' }: MovesProps): ReactNode {
  return (
    <span className="wraps">
      {week.chip && <span className="tag armband">{CHIP_NAMES[week.chip]}</span>}
      {week.out.slice(0, most).map((out, index) => (
        <span key={out}>
          <PlayerLink player={roster(out)} /> → <PlayerLink player={roster(week.in[index])} />
        </span>
      ))}
      {week.out.length > most && <span className="note">and {week.out.length - most} more</span>}
      {week.out.length === 0 && <span className="note">{week.in.length > 0 ? 'A new squad' : idle}</span>}
      {week.hitPoints > 0 && <span className="tag out">−{week.hitPoints} hit</span>}
    </span>
  );
}

/** Transfers in a narrow column: for each, who goes out above who comes in. */
export function Swaps({ transfers, roster }: { transfers: readonly Transfer[]; roster: Roster }): ReactNode {
  const side = (id: number, way: 'Out' | 'In'): ReactNode => (
    <span className="who">
      <span className={`way ${way === 'In' ? 'gain' : 'loss'}`}>{way}</span>
      <Shirt club={roster(id).club} />
      <PlayerLink player={roster(id)} />
    </span>
  );
  return (
    <ul className="swaps" aria-label="Transfers">
      {transfers.map((transfer) => (
        <li key={transfer.out}>
          {side(transfer.out, 'Out')}
          {side(transfer.in, 'In')}
        </li>
      ))}
    </ul>
  );
}
