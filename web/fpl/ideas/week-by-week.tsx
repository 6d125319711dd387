import type { ReactNode } from 'react';
import { fixed, signed } from '../../../src/format.ts';
import type { Plan } from '../../../src/server/shapes/fpl.ts';
import { Card } from '../../ui/parts.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { Moves } from '../moves.tsx';
import type { Roster } from '../words.tsx';
import type { Outcome } from './cards.tsx';

const MOST_NAMED = 2;

/** Each idea's plan beside the best one. */
export function WeekByWeek(props: { best: Plan; outcomes: readonly Outcome[]; roster: Roster }): ReactNode {
  const { best, outcomes, roster } = props;
  const rows = best.weeks.map((week, index) => ({ week, index }));
  const columns = outcomes.flatMap<Column<(typeof rows)[number]>>(({ tried }, place) => {
    if (!tried) return [];
    return {
      title: `Idea ${place + 1}`,
      align: 'left',
      cell: ({ index }) => {
        const { points, behind } = tried.byWeek[index];
        return (
          <>
            <b>{fixed(points)}</b>{' '}
            {fixed(behind) !== fixed(0) && (
              <span className={`tag ${behind > 0 ? 'out' : 'in'}`}>{signed(-behind)}</span>
            )}
          </>
        );
      },
      note: ({ index }) => <Moves week={tried.weeks[index]} roster={roster} most={MOST_NAMED} />,
    };
  });
  if (columns.length === 0) return null;
  return (
    <Card title="Week by week" note="xPts after hits, and the difference from the best plan.">
      <div className="by-week">
        <Table
          label="The ideas, week by week"
          rows={rows}
          columns={[
            { title: 'Week', cell: ({ week }) => `GW${week.gameweek}` },
            {
              title: 'Our best',
              align: 'left',
              cell: ({ week }) => <b>{fixed(week.expectedPoints - week.hitPoints)}</b>,
              note: ({ week }) => <Moves week={week} roster={roster} most={MOST_NAMED} />,
            },
            ...columns,
          ]}
        />
      </div>
    </Card>
  );
}
