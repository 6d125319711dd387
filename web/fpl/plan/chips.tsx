import type { ReactNode } from 'react';
import type { Advice } from '../../../src/server/shapes/fpl.ts';
import { chipColumns } from '../../ui/decision.tsx';
import { Card } from '../../ui/parts.tsx';
import { Table } from '../../ui/table.tsx';
import { useEdits } from '../edits.tsx';
import type { Shown } from '../shown.ts';
import { CHIP_NAMES } from '../words.tsx';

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
          {
            title: 'Chip',
            cell: ({ chip }) => CHIP_NAMES[chip],
            note: (row) => (
              <>
                {span(row)}
                {timing(row)}
              </>
            ),
          },
          ...chipColumns(chips, steps),
        ]}
      />
    </Card>
  );
}
