import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { chance, counted, fixed, signed } from '../../src/format.ts';
import type { Confidence, Game } from '../../src/server/shapes/common.ts';
import { type Summary, summaryWords } from '../../src/summary.ts';
import { describeSpan } from '../../src/time.ts';
import { useCaller, useSession } from '../api.ts';
import { localTime } from '../format.ts';
import { useNow } from '../shell/game.tsx';
import { Card, Problem, Stat } from './parts.tsx';
import { type Column, Table } from './table.tsx';

interface SummaryCardProps {
  readonly game: Game;
  readonly summary: Summary;
  /** The plan on show, if it is not the one advised. The summary's comparisons then give way to its own. */
  readonly alternative?: { readonly headline: string; readonly behind: number };
  /** The manager's transfers and money, in a sentence. */
  readonly position: string;
  /** The game's own figures. */
  readonly stats: ReactNode;
  readonly children: ReactNode;
}

/** What to do before the next deadline. */
export function SummaryCard({ game, summary, alternative, position, stats, children }: SummaryCardProps): ReactNode {
  const { occasion, deadline, decision } = summary;
  const period = game === 'fpl' ? 'gameweek' : 'race';
  const { nextBest, controls } = summaryWords(summary, period);
  const left = deadline - useNow(game);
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
        <h1 aria-live="polite">{alternative ? `Alternative: ${alternative.headline}` : decision.headline}</h1>
        <p className="note">{position}</p>
        {children}
      </div>
      <div>
        <dl className="stats">
          {alternative ? (
            <Stat label="Behind" note="the best plan">
              {fixed(alternative.behind)}
            </Stat>
          ) : (
            <Comparisons summary={summary} period={period} />
          )}
          {stats}
        </dl>
        {!alternative && <p className="note why">{[controls, summary.why, nextBest].filter(Boolean).join(' ')}</p>}
      </div>
    </section>
  );
}

function Comparisons({ summary, period }: { summary: Summary; period: string }): ReactNode {
  const { gain, controls } = summary;
  return (
    <>
      {controls && (
        <Stat label="Your edits cost" note="against the free plan">
          {fixed(controls.cost)}
        </Stat>
      )}
      {gain && gain.points !== 0 && (
        <Stat label="Against rolling" note={`over ${counted(gain.horizon, period)}`}>
          {signed(gain.points)}
        </Stat>
      )}
      {summary.chance !== null && (
        <Stat label="Chance" note="that it beats rolling">
          {chance(summary.chance)}
        </Stat>
      )}
    </>
  );
}

const planName = (rank: number): string => (rank === 0 ? 'Best' : `Plan ${rank + 1}`);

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
  const named = plans.map((plan, rank) => ({ ...plan, name: planName(rank) }));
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

interface ConfidenceProps {
  readonly game: Game;
  /** How many plans the advice lists. A move beyond them is the one that holds. */
  readonly plans: number;
  readonly advisedAt: number;
}

/** The slower test of a decision, run on request. Newer advice, or leaving the view, ends a run that is under way. */
export function ConfidenceRun({ game, plans, advisedAt }: ConfidenceProps): ReactNode {
  const call = useCaller();
  const { refetch, data, error, isFetching } = useQuery({
    queryKey: [useSession().scope, 'confidence', game, advisedAt],
    queryFn: ({ signal }) => call<Confidence>(`${game}/confidence`, { signal }),
    enabled: false,
  });
  const start = (
    <button type="button" disabled={isFetching} onClick={() => refetch()}>
      {isFetching ? 'Testing…' : 'Test the moves'}
    </button>
  );
  return (
    <Card
      title="If the forecast is wrong"
      note={`Tries each plan's first move on ${data ? `${data.scenarios} ` : ''}other forecasts that fit the evidence. Regret is the points by which it trails the best, on average.`}
      tools={!data && start}
    >
      <Problem error={isFetching ? null : error} />
      {data && (
        <Table
          label={`The moves over ${data.scenarios} forecasts`}
          rows={data.moves.map((move, rank) => ({ ...move, name: rank < plans ? planName(rank) : 'Rolling' }))}
          columns={[
            {
              title: 'Plan',
              cell: ({ name, label }) => (
                <>
                  {name}
                  <small>{label}</small>
                </>
              ),
            },
            { title: 'Comes out best', cell: ({ share }) => <Meter share={share} /> },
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
