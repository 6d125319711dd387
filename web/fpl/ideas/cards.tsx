import type { ReactNode } from 'react';
import { counted, fixed, pounds } from '../../../src/format.ts';
import type { Plan } from '../../../src/server/shapes/fpl.ts';
import type { ResultOf } from '../../../src/server/shapes/tasks.ts';
import { useView } from '../../api.ts';
import { Icon } from '../../ui/icon.tsx';
import { Card, Stat } from '../../ui/parts.tsx';
import { Swaps } from '../moves.tsx';
import { type Transfer, transfersOf } from '../shown.ts';
import { DoneButton } from '../team/done.tsx';
import { CHIP_NAMES, type Roster } from '../words.tsx';

export type Outcome = ResultOf<'fpl/ideas'>['ideas'][number];

export function BestCard({ best, roster }: { best: Plan; roster: Roster }): ReactNode {
  const transfers = transfersOf(best.weeks[0]);
  return (
    <section className="hero night">
      <h2>Our best</h2>
      {transfers.length > 0 ? <Swaps transfers={transfers} roster={roster} /> : <b>{best.headline}</b>}
      <Figures plan={best} roster={roster} />
    </section>
  );
}

interface IdeaProps {
  readonly name: string;
  readonly transfers: readonly Transfer[];
  /** Undefined while it is being tried. */
  readonly outcome: Outcome | undefined;
  readonly roster: Roster;
  readonly onGrow: () => void;
  readonly onRemove: () => void;
  readonly onDone: () => void;
}

export function IdeaCard({ name, transfers, outcome, roster, onGrow, onRemove, onDone }: IdeaProps): ReactNode {
  const activeChip = useView('fpl/advice').data?.team.activeChip ?? null;
  const { tried, refusal } = outcome ?? {};
  const remove = (
    <button type="button" className="small" aria-label={`Remove ${name}`} onClick={onRemove}>
      <Icon name="close" />
    </button>
  );
  return (
    <Card title={name} tools={remove}>
      <Swaps transfers={transfers} roster={roster} />
      {!outcome && <p className="note">Trying it…</p>}
      {refusal && (
        <p className="problem">
          <b>It cannot be made:</b> {refusal.problem}. {refusal.fix}
        </p>
      )}
      {tried && (
        <>
          <Figures plan={tried} roster={roster}>
            <Stat label="Behind the best" value={fixed(tried.behind)} note="in rating" />
          </Figures>
          <p className="note why">{tried.why}</p>
        </>
      )}
      <div className="tools">
        <button type="button" className="small" onClick={onGrow}>
          <Icon name="plus" /> Add a transfer
        </button>
        {tried && <DoneButton week={tried.weeks[0]} activeChip={activeChip} className="small" onDone={onDone} />}
      </div>
    </Card>
  );
}

function Figures(props: { plan: Pick<Plan, 'points' | 'weeks'>; roster: Roster; children?: ReactNode }): ReactNode {
  const { points, weeks } = props.plan;
  const [{ captain, bank, chip, hitPoints }] = weeks;
  return (
    <>
      <dl className="stats">
        <Stat label="xPts" value={fixed(points)} note={`over ${counted(weeks.length, 'week')}`} />
        {props.children}
      </dl>
      <p className="wraps">
        {chip && <span className="tag armband">{CHIP_NAMES[chip]}</span>}
        {hitPoints > 0 && <span className="tag out">−{hitPoints} hit</span>}
        <span>
          Captain {props.roster(captain).name}, with {pounds(bank)} in the bank
        </span>
      </p>
    </>
  );
}
