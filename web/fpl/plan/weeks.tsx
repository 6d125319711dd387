import { type ReactNode, useState } from 'react';
import { fixed, pounds } from '../../../src/format.ts';
import type { PlanWeek } from '../../../src/server/shapes/fpl.ts';
import { useEdits } from '../edits.tsx';
import { Swaps } from '../moves.tsx';
import { Booking, TransferSheet } from '../replacements.tsx';
import { type Shown, squadBefore, transfersOf } from '../shown.ts';
import { CHIP_NAMES } from '../words.tsx';

/** A rebuilt squad would make every week in its row as tall as itself, so the rest of its moves fold away. */
const MOST_SHOWN = 3;

/** The plan as a grid of weeks. */
export function Weeks(shown: Shown): ReactNode {
  const [editing, setEditing] = useState<number | null>(null);
  const week = shown.plan.weeks.find(({ gameweek }) => gameweek === editing);
  return (
    <>
      <ol className="weeks" aria-label="The plan, week by week">
        {shown.plan.weeks.map((each) => (
          <Week key={each.gameweek} {...shown} week={each} onEdit={() => setEditing(each.gameweek)} />
        ))}
      </ol>
      {week && <WeekSheet {...shown} week={week} onClose={() => setEditing(null)} />}
    </>
  );
}

function Week({ advice, roster, week, onEdit }: Shown & { week: PlanWeek; onEdit: () => void }): ReactNode {
  const { gameweek, chip, hitPoints, expectedPoints, captain, bank } = week;
  const { edits } = useEdits();
  const isComing = gameweek === advice.gameweek;
  const isSet = edits.moves?.some((move) => move.gameweek === gameweek) || (chip && edits.chips[chip] === gameweek);
  const transfers = transfersOf(week);
  const facts = {
    Captain: roster(captain).name,
    'Free transfers': isComing ? (advice.team.freeTransfers ?? 'Unlimited') : week.freeTransfers,
    'Bank after': pounds(bank),
  };
  return (
    <li className={isComing ? 'hero night' : 'card'}>
      <div className="bar">
        <h2>GW{gameweek}</h2>
        <span>
          <strong>{fixed(expectedPoints - hitPoints)}</strong> <small>xPts</small>
        </span>
      </div>
      <p className="wraps">
        {chip && <span className="tag armband">{CHIP_NAMES[chip]}</span>}
        {hitPoints > 0 && <span className="tag out">−{hitPoints} hit</span>}
        {isSet && <span className="tag">Set by you</span>}
      </p>
      {transfers.length === 0 && <p className="note">{week.in.length > 0 ? 'A new squad' : 'No transfer'}</p>}
      <Swaps transfers={transfers.slice(0, MOST_SHOWN)} roster={roster} />
      {transfers.length > MOST_SHOWN && (
        <details>
          <summary>{transfers.length - MOST_SHOWN} more</summary>
          <Swaps transfers={transfers.slice(MOST_SHOWN)} roster={roster} />
        </details>
      )}
      <dl className="facts">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <button
        type="button"
        className="small"
        aria-label={`Set a move or chip in GW${gameweek}`}
        disabled={week.in.length > week.out.length}
        onClick={onEdit}
      >
        Set a move or chip
      </button>
    </li>
  );
}

function WeekSheet({ advice, roster, week, onClose }: Shown & { week: PlanWeek; onClose: () => void }): ReactNode {
  const { gameweek } = week;
  const { edits, change } = useEdits();
  const open = advice.chips.filter(
    ({ firstGameweek, lastGameweek }) => firstGameweek <= gameweek && gameweek <= lastGameweek,
  );
  // A week takes one chip.
  const elsewhere = Object.fromEntries(Object.entries(edits.chips).filter(([, when]) => when !== gameweek));
  const chips = open.length > 0 && (
    <>
      <h3>Play a chip</h3>
      <div className="tools">
        {open.map(({ chip }) => {
          const isSet = edits.chips[chip] === gameweek;
          const toggle = (): void => {
            change({ chips: isSet ? elsewhere : { ...elsewhere, [chip]: gameweek } });
            onClose();
          };
          return (
            <button key={chip} type="button" className="small" aria-pressed={isSet} onClick={toggle}>
              {CHIP_NAMES[chip]}
            </button>
          );
        })}
      </div>
    </>
  );
  return (
    <TransferSheet title={`Gameweek ${gameweek}`} squad={squadBefore(week).map(roster)} intro={chips} onClose={onClose}>
      {(out) => <Booking out={out} week={week} onDone={onClose} />}
    </TransferSheet>
  );
}
