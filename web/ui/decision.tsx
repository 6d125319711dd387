import { useQuery } from '@tanstack/react-query';
import { Fragment, type ReactNode } from 'react';
import { indexBy, lookUp } from '../../src/collections.ts';
import { chance, counted, fixed, signed } from '../../src/format.ts';
import type { Confidence, Game } from '../../src/server/shapes/common.ts';
import { type Summary, summaryWords } from '../../src/summary.ts';
import { describeSpan, type Instant } from '../../src/time.ts';
import { useCaller, useSession } from '../api.ts';
import { calendarAddress, localTime, useNow } from '../shell/game.tsx';
import { Icon } from './icon.tsx';
import { Card, Problem, Stat, useParameter } from './parts.tsx';
import { type Column, Table } from './table.tsx';

/** In letters. A longer one is set smaller, to keep the gain on a phone's first screen. */
const LONG_HEADLINE = 64;

interface Rated {
  readonly headline: string;
  readonly behind: number;
}

/** Looks up the players or assets that the advice names by id. */
export function rosterOf<Item extends { id: number }>(items: readonly Item[]): (id: number) => Item {
  const byId = indexBy(items, ({ id }) => id);
  return (id) => lookUp(byId, id);
}

interface SummaryCardProps {
  readonly game: Game;
  readonly summary: Summary;
  /** Best first. While another is on show, the summary's comparisons give way to its own. */
  readonly plans?: readonly Rated[];
  readonly plan?: Rated;
  /** The manager's transfers and money, in a sentence. */
  readonly position: string;
  /** The game's own figures. */
  readonly stats: ReactNode;
  /** Buttons that act on the decision. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** What to do before the next deadline. */
export function SummaryCard(props: SummaryCardProps): ReactNode {
  const { game, summary, plans, plan, position, stats, actions, children } = props;
  const { occasion, decision, warnings = [] } = summary;
  const period = game === 'fpl' ? 'gameweek' : 'race';
  const { nextBest, controls } = summaryWords(summary, period);
  const alternative = plan !== plans?.[0] && plan;
  return (
    <section className="hero night decision">
      <title>{`${occasion} · Pitchwall`}</title>
      <p className="eyebrow">
        <b>{occasion}</b>
        <Deadline game={game} at={summary.deadline} />
      </p>
      <div className="verdict">
        <Headline text={alternative ? `Alternative: ${alternative.headline}` : decision.headline} />
        {children}
        <div className="act">
          {actions && <div className="tools">{actions}</div>}
          <p className="note">{position}</p>
        </div>
      </div>
      <div className="figures">
        <dl className="stats">
          {alternative ? (
            <Stat label="Behind" value={fixed(alternative.behind)} note="the best plan" />
          ) : (
            <Gain summary={summary} period={period} />
          )}
          {stats}
          {!alternative && summary.chance !== null && (
            <Stat label="Chance" value={chance(summary.chance)} note="that it beats rolling" />
          )}
        </dl>
        {!alternative && <p className="note why">{[controls, summary.why, nextBest].filter(Boolean).join(' ')}</p>}
      </div>
      {!alternative && warnings.length > 0 && <p className="warning">{warnings.join(' ')}</p>}
    </section>
  );
}

/** A decision to roll gains nothing on rolling, so it is set against the next best move. */
function Gain({ summary: { gain, nextBest }, period }: { summary: Summary; period: string }): ReactNode {
  if (!gain) return null;
  const note = `over ${counted(gain.horizon, period)}`;
  if (gain.points !== 0) return <Stat label="Against rolling" value={signed(gain.points)} note={note} />;
  return nextBest && <Stat label="Against the next best" value={signed(nextBest.behind)} note={note} />;
}

function Deadline({ game, at }: { game: Game; at: Instant }): ReactNode {
  const left = at - useNow(game);
  return (
    <a className="deadline" href={calendarAddress(useSession().demo)} title="Add the deadlines to your calendar">
      <Icon name="calendar" />
      <b>{left > 0 ? `Deadline in ${describeSpan(left)}` : 'Deadline passed'}</b> <span>{localTime(at)}</span>
    </a>
  );
}

/** A line breaks between transfers sooner than within one. The font has no arrow, so each is drawn. */
function Headline({ text }: { text: string }): ReactNode {
  const clause = (words: string): ReactNode => {
    const [out, coming] = words.split('→');
    if (coming === undefined) return words;
    return (
      <>
        {out}
        <span className="spoken">→</span>
        <Icon name="arrow" />
        {coming}
      </>
    );
  };
  return (
    <h1 aria-live="polite" className={text.length > LONG_HEADLINE ? 'long' : undefined}>
      {text.split(/(?<=[,:]) /).map((words) => (
        <Fragment key={words}>
          <span className="clause">{clause(words)}</span>{' '}
        </Fragment>
      ))}
    </h1>
  );
}

const planName = (rank: number): string => (rank === 0 ? 'Best' : `Plan ${rank + 1}`);

export type Way = 'Out' | 'In';

interface TransfersProps {
  readonly step: { readonly out: readonly number[]; readonly in: readonly number[] };
  /** A `picture` is a shirt, or a team's colours. */
  readonly side: (
    id: number,
    way: Way,
  ) => { name: ReactNode; detail: ReactNode; picture?: ReactNode; control?: ReactNode };
}

/** The coming transfers, each with its two sides. */
export function Transfers({ step, side }: TransfersProps): ReactNode {
  const sideOf = (id: number, way: Way): ReactNode => {
    const { name, detail, picture, control } = side(id, way);
    return (
      <div className="side">
        {picture}
        <div>
          <span className={`way ${way === 'In' ? 'gain' : 'loss'}`}>{way}</span>
          <b>{name}</b>
          <small>{detail}</small>
        </div>
        {control}
      </div>
    );
  };
  return (
    <ul className="moves" aria-label="Moves">
      {step.out.map((out, index) => (
        <li key={out}>
          {sideOf(out, 'Out')}
          <Icon name="arrow" />
          {sideOf(step.in[index], 'In')}
        </li>
      ))}
    </ul>
  );
}

interface PlanListProps<Plan> {
  readonly title: string;
  /** Best first. */
  readonly plans: readonly Plan[];
  readonly shown: Plan;
  readonly moves: (plan: Plan) => ReactNode;
}

/** The plans to choose from. The one that is pressed fills the rest of the view. */
export function PlanList<Plan extends Rated>({ title, plans, shown, moves }: PlanListProps<Plan>): ReactNode {
  const [, choose] = useParameter('plan', '0');
  return (
    <Card title={title} note="Plans that start differently, and how far behind they rate.">
      <ol className="plans" aria-label="Plans">
        {plans
          .map((plan, rank) => ({ plan, name: planName(rank) }))
          .map(({ plan, name }, rank) => (
            <li key={name}>
              <button type="button" className="small" aria-pressed={plan === shown} onClick={() => choose(rank)}>
                {name}
              </button>
              {moves(plan)}
              <span>{rank > 0 && fixed(-plan.behind)}</span>
            </li>
          ))}
      </ol>
    </Card>
  );
}

interface ConfidenceProps {
  readonly game: Game;
  /** How many plans the advice lists. A move beyond them is the one that holds. */
  readonly plans: number;
  readonly advisedAt: number;
  /** Which of the saved F1 teams. */
  readonly team?: number;
}

/** The slower test of a decision, run on request. Newer advice, or leaving the view, ends a run that is under way. */
export function ConfidenceRun({ game, plans, advisedAt, team }: ConfidenceProps): ReactNode {
  const call = useCaller();
  const { refetch, data, error, isFetching } = useQuery({
    queryKey: [useSession().scope, 'confidence', game, advisedAt],
    queryFn: ({ signal }) => call<Confidence>(`${game}/confidence`, { query: { team }, signal }),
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
            { title: 'Plan', cell: ({ name }) => name, note: ({ label }) => label },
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
