import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Certainty, Confidence, Game } from '../../src/server/shapes/common.ts';
import { describeSpan, type Instant } from '../../src/time.ts';
import { useCaller } from '../api.ts';
import { chance, fixed, localTime, signed } from '../format.ts';
import { useNow } from '../shell/game.tsx';
import { Card, Problem, Stat } from './parts.tsx';
import { type Column, Table } from './table.tsx';

interface DecisionProps {
  readonly game: Game;
  readonly occasion: string;
  readonly deadline: Instant;
  readonly headline: string;
  readonly position: string;
  readonly stats: ReactNode;
  readonly certainty: Certainty | null;
  readonly children: ReactNode;
}

/** What to do before the next deadline. */
export function Decision(props: DecisionProps): ReactNode {
  const { occasion, deadline, headline, certainty } = props;
  const left = deadline - useNow(props.game);
  return (
    <section className="card decision">
      <title>{`${occasion} · Pitchwall`}</title>
      <div>
        <p className="eyebrow">
          <b>{occasion}</b>
          <span>
            Deadline {localTime(deadline)}, {left > 0 ? `in ${describeSpan(left)}` : 'now passed'}
          </span>
        </p>
        <h1 aria-live="polite">{headline}</h1>
        <p className="note">{props.position}</p>
        {props.children}
      </div>
      <div>
        <dl className="stats">
          {props.stats}
          {certainty && (
            <Stat label="How sure" note="that it beats holding">
              {chance(certainty.chance)}
            </Stat>
          )}
        </dl>
        {certainty && <p className="note why">{certainty.why}</p>}
      </div>
    </section>
  );
}

/** One side of a transfer. */
export function Side(props: { way: 'Out' | 'In'; name: ReactNode; detail: string; children?: ReactNode }): ReactNode {
  return (
    <div className="side">
      <span className={`tag ${props.way.toLowerCase()}`}>{props.way}</span>
      <div>
        <b>{props.name}</b>
        <small>{props.detail}</small>
      </div>
      {props.children}
    </div>
  );
}

interface PlanListProps {
  /** Best first. */
  readonly plans: readonly { readonly moves: ReactNode; readonly figure: string }[];
  readonly shown: number;
  readonly choose: (rank: number) => void;
}

/** The plans to choose from. The one that is pressed fills the rest of the view. */
export function PlanList({ plans, shown, choose }: PlanListProps): ReactNode {
  const named = plans.map((plan, rank) => ({ ...plan, name: rank === 0 ? 'Best' : `Plan ${rank + 1}` }));
  return (
    <ol className="plans" aria-label="Plans">
      {named.map(({ name, moves, figure }, rank) => (
        <li key={name}>
          <button type="button" className="small" aria-pressed={rank === shown} onClick={() => choose(rank)}>
            {name}
          </button>
          {moves}
          <span>{figure}</span>
        </li>
      ))}
    </ol>
  );
}

/** The slower test of a decision, run on request. Give it a `key` that changes with the advice. */
export function ConfidenceRun({ game }: { game: Game }): ReactNode {
  const call = useCaller();
  const { mutate, data, error, isPending } = useMutation({ mutationFn: () => call<Confidence>(`${game}/confidence`) });
  const start = (
    <button type="button" disabled={isPending} onClick={() => mutate()}>
      {isPending ? 'Testing…' : 'Test the moves'}
    </button>
  );
  return (
    <Card
      title="If the forecast is wrong"
      note="Tries each move on other forecasts that fit the evidence. Regret is how far it falls behind the best move, on average."
      tools={!data && start}
    >
      <Problem error={error} />
      {data && (
        <Table
          label={`The moves over ${data.scenarios} forecasts`}
          rows={data.moves}
          columns={[
            { title: 'Moves', cell: ({ label }) => <span className="wraps">{label}</span> },
            { title: `Best, of ${data.scenarios}`, cell: ({ share }) => <Meter share={share} /> },
            { title: 'Regret', cell: ({ regret }) => fixed(regret) },
          ]}
        />
      )}
    </Card>
  );
}

/** A chance as a figure with a bar beside it. */
export function Meter({ share }: { share: number }): ReactNode {
  return (
    <span className="meter">
      {chance(share)}
      <span aria-hidden="true">
        <span style={{ width: `${100 * share}%` }} />
      </span>
    </span>
  );
}

interface ChipRow {
  readonly chip: string;
  readonly gains: readonly (number | null)[];
  readonly kept: number;
}

/** What a chip gains in each of a plan's weeks or rounds, with a star where the plan plays it, and if it is kept. */
export function chipColumns<Row extends ChipRow>(
  rows: readonly Row[],
  steps: readonly { title: string; chip: string | null }[],
): Column<Row>[] {
  const best = Math.max(1, ...rows.flatMap(({ gains }) => gains.map((gain) => gain ?? 0)));
  return [
    ...steps.map(({ title, chip }, index) => ({
      title,
      heat: ({ gains }: Row) => (gains[index] ?? 0) / best,
      cell: (row: Row) => {
        const gain = row.gains[index];
        return gain === null ? '–' : chip === row.chip ? <b>★ {signed(gain)}</b> : signed(gain);
      },
    })),
    { title: 'If kept', cell: ({ kept }) => fixed(kept) },
  ];
}
