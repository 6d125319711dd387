import { type ReactNode, useState } from 'react';
import { counted, pounds, signed } from '../../src/format.ts';
import type { PlanWeek, Player } from '../../src/server/shapes/fpl.ts';
import { useView } from '../api.ts';
import { rosterOf } from '../ui/decision.tsx';
import { Loaded } from '../ui/parts.tsx';
import { Sheet } from '../ui/sheet.tsx';
import { useEdits } from './edits.tsx';
import { transfersText } from './ideas/use-ideas.ts';
import { PlayerPicker, SquadPicker } from './search.tsx';
import { squadBefore, type Transfer } from './shown.ts';

interface ReplacementsProps {
  readonly out: Player;
  /** The same week's other transfers, which may free money. */
  readonly first?: readonly Transfer[];
  readonly onPick: (transfer: Transfer) => void;
}

/** Who could take a held player's place this week. Those who cannot be bought come last, each with the reason. */
export function Replacements({ out, first = [], onPick }: ReplacementsProps): ReactNode {
  const query = useView('fpl/replacements', { out: out.id, first: transfersText(first) || undefined });
  return (
    <Loaded query={query}>
      {({ budget, candidates }) => {
        const candidate = rosterOf(candidates.map((each) => ({ ...each, id: each.player.id })));
        const figure = ({ id }: Player): ReactNode => {
          const { gain, gainNow, obstacle } = candidate(id);
          return (
            <>
              <b className={gain < 0 ? 'loss' : 'gain'}>{signed(gain)}</b>
              <small>{obstacle ? <span className="tag out">{obstacle}</span> : `${signed(gainNow)} this week`}</small>
            </>
          );
        };
        return (
          <>
            <p className="note">
              You have {pounds(budget)} to spend. Gains are xPts on {out.name} over {counted(out.weeks.length, 'week')}.
            </p>
            <PlayerPicker
              players={candidates.map(({ player }) => player)}
              figure={figure}
              onPick={({ id }) => onPick({ out: out.id, in: id })}
            />
          </>
        );
      }}
    </Loaded>
  );
}

/** Sets a transfer for a week of the plan. Anyone may be chosen, since the planner can sell others to pay for him. */
export function Booking({ out, week, onDone }: { out: Player; week: PlanWeek; onDone: () => void }): ReactNode {
  const { book } = useEdits();
  const held = squadBefore(week);
  const pick = ({ id }: Player): void => {
    book({ gameweek: week.gameweek, out: out.id, in: id });
    onDone();
  };
  return (
    <Loaded query={useView('fpl/players')}>
      {({ players }) => (
        <PlayerPicker
          players={players.filter(({ id, position }) => position === out.position && !held.includes(id))}
          onPick={pick}
        />
      )}
    </Loaded>
  );
}

interface TransferSheetProps {
  readonly title: string;
  readonly squad: readonly Player[];
  readonly onClose: () => void;
  /** Shown above the squad. */
  readonly intro?: ReactNode;
  /** The choice of who comes in. */
  readonly children: (out: Player) => ReactNode;
}

/** Asks who goes out, and then who comes in. */
export function TransferSheet({ title, squad, onClose, intro, children }: TransferSheetProps): ReactNode {
  const [out, setOut] = useState<Player | null>(null);
  return (
    <Sheet title={title} onClose={onClose}>
      {!out && intro}
      <div className="bar">
        {/* The button that was pressed is gone, so the next question takes the focus. */}
        <h3 key={out?.id} tabIndex={-1} ref={out && focus}>
          {out ? `Who comes in for ${out.name}?` : 'Who goes out?'}
        </h3>
        {out && (
          <button type="button" className="small" onClick={() => setOut(null)}>
            Back
          </button>
        )}
      </div>
      {out ? children(out) : <SquadPicker players={squad} onPick={setOut} />}
    </Sheet>
  );
}

const focus = (element: HTMLElement | null): void => element?.focus();
