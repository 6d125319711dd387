import type { ReactNode } from 'react';
import type { PlanWeek, Player } from '../../../src/server/shapes/fpl.ts';
import { Card } from '../../ui/parts.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import type { Shown } from '../shown.ts';
import { inPositionOrder, Outlook, Who } from '../words.tsx';

/** Everyone whom the plan holds, in the weeks that it holds him. */
export function SquadGrid({ plan: { weeks }, roster }: Shown): ReactNode {
  const held = new Set(weeks.flatMap(({ lineup, bench }) => [...lineup, ...bench]));
  const column = (week: PlanWeek, index: number): Column<Player> => ({
    title: `GW${week.gameweek}`,
    align: 'centre',
    cell: ({ id, weeks: { [index]: outlook } }) => {
      if (week.lineup.includes(id)) return <Outlook week={outlook} mark={id === week.captain && 'C'} />;
      if (week.bench.includes(id)) return <Outlook week={outlook} mark="B" />;
      return week.out.includes(id) && <span className="tag out">Out</span>;
    },
  });
  return (
    <Card
      title="The squad, week by week"
      note="xPts, the opponent and its difficulty, xMins and the chance of starting. C is the captain, and B is on the bench."
    >
      <div className="squad-grid">
        <Table
          label="The squad, week by week"
          rows={inPositionOrder([...held].map(roster))}
          columns={[
            { title: 'Player', cell: (player) => <Who player={player} note={player.position} /> },
            ...weeks.map(column),
          ]}
        />
      </div>
    </Card>
  );
}
