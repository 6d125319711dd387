import type { ReactNode } from 'react';
import { counted, fixed, pounds } from '../../src/format.ts';
import type { Advice, Plan, PlanWeek } from '../../src/server/shapes/fpl.ts';
import { chipColumns, PlanList } from '../ui/decision.tsx';
import { Card } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import type { Shown } from './decision.tsx';
import { useEdits } from './edits.tsx';
import { CHIP_NAMES, PlayerLink, type Roster } from './words.tsx';

/** Where room is short, the rest of a week's moves are only counted. */
const MOST_NAMED = 3;

export function Weeks({ advice, plan, roster }: Shown): ReactNode {
  return (
    <Card
      title="The plan"
      note={`${fixed(plan.points)} expected points over ${counted(plan.weeks.length, 'week')}. Later moves are a sketch, and will change with the news.`}
    >
      <Table
        label="The plan, week by week"
        rows={plan.weeks}
        columns={[
          { title: 'Week', cell: ({ gameweek }) => `GW${gameweek}` },
          { title: 'Moves', align: 'left', cell: (week) => <Moves week={week} roster={roster} /> },
          { title: 'Points', cell: ({ expectedPoints, hitPoints }) => <b>{fixed(expectedPoints - hitPoints)}</b> },
          { title: 'Captain', align: 'left', cell: ({ captain }) => roster(captain).name },
          {
            title: 'Free transfers',
            cell: (week) => (week === plan.weeks[0] ? (advice.team.freeTransfers ?? 'Unlimited') : week.freeTransfers),
          },
          { title: 'Bank', cell: ({ bank }) => pounds(bank) },
        ]}
      />
    </Card>
  );
}

export function Alternatives({ advice: { plans }, plan, roster }: Shown): ReactNode {
  if (plans.length < 2) return null;
  const moves = (each: Plan): ReactNode => <Alternative plan={each} best={plans[0].weeks[0]} roster={roster} />;
  return <PlanList title="Alternatives" plans={plans} shown={plan} moves={moves} />;
}

/** Two rebuilt squads share most of their moves, so the second is told by the players that it adds. */
function Alternative({ plan, best, roster }: { plan: Plan; best: PlanWeek; roster: Roster }): ReactNode {
  const [week] = plan.weeks;
  const added = [...week.lineup, ...week.bench].filter((id) => !best.lineup.includes(id) && !best.bench.includes(id));
  if (added.length === 0 || week.chip !== best.chip || Math.min(week.in.length, best.in.length) <= MOST_NAMED) {
    return <Moves week={week} roster={roster} most={MOST_NAMED} idle={week.chip ? undefined : plan.headline} />;
  }
  return <span>As the best, but with {added.map((id) => roster(id).name).join(', ')}</span>;
}

export function Chips({ advice: { chips, plans } }: Shown): ReactNode {
  const [plan] = plans;
  const { edits, change } = useEdits();
  if (chips.length === 0) return null;
  const steps = plan.weeks.map(({ gameweek, chip }) => ({ title: `GW${gameweek}`, chip }));
  const span = ({ firstGameweek, lastGameweek }: Advice['chips'][number]): string =>
    firstGameweek > plan.weeks[0].gameweek ? `from GW${firstGameweek}` : `until GW${lastGameweek}`;
  // A chip's two halves of the season can both fall within the horizon. They share one choice.
  const timing = (row: Advice['chips'][number]): ReactNode => {
    const halves = chips.filter(({ chip }) => chip === row.chip);
    const open = plan.weeks.filter(({ gameweek }) =>
      halves.some(({ firstGameweek, lastGameweek }) => firstGameweek <= gameweek && gameweek <= lastGameweek),
    );
    return (
      row === halves[0] && (
        <select
          aria-label={`When to play the ${CHIP_NAMES[row.chip].toLowerCase()}`}
          value={edits.chips[row.chip] ?? ''}
          onChange={({ target: { value } }) =>
            change({ chips: { ...edits.chips, [row.chip]: value === '' ? undefined : Number(value) || 'never' } })
          }
        >
          <option value="">When best</option>
          <option value="never">Keep it</option>
          {open.map(({ gameweek }) => (
            <option key={gameweek} value={gameweek}>
              In GW{gameweek}
            </option>
          ))}
        </select>
      )
    );
  };
  return (
    <Card
      title="Chips"
      note="The points that each would add to the best plan in each week. A star marks where that plan plays it."
    >
      <Table
        label="What each chip would gain"
        rows={chips.toSorted((one, other) => one.chip.localeCompare(other.chip))}
        columns={[
          { title: 'Chip', cell: ({ chip }) => CHIP_NAMES[chip], note: span },
          ...chipColumns(chips, steps),
          { title: 'Play it', align: 'left', cell: timing },
        ]}
      />
    </Card>
  );
}

type MovesProps = { week: PlanWeek; roster: Roster; most?: number; idle?: string };

/** `idle` stands in for transfers when there are none. */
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
