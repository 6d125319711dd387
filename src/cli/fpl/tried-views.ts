import { fixed, signed } from '../../format.ts';
import { swaps } from '../../fpl/advice/describe-move.ts';
import type { Tried } from '../../fpl/advice/types.ts';
import { colour, paragraph, section, table, wrapped } from '../format.ts';
import type { Roster } from './roster.ts';

/** The manager's own move: how far behind it is, why, and its weeks beside the best plan's. */
export function triedSection({ move, behind, why, weeks, byWeek }: Tried, roster: Roster): string {
  const gap = Number(fixed(behind)) === 0 ? 'as good as the best' : `${fixed(behind)} points behind the best`;
  const rows = weeks.map((week, index) => ({ ...byWeek[index], moves: swaps(week, (id) => roster(id).name) }));
  return section(
    wrapped(colour.bold(`Your move: ${move.headline}, ${gap}`)),
    paragraph(`Why: ${why}`),
    table(rows, [
      { title: 'GW', cell: ({ gameweek }) => gameweek },
      { title: 'xPts', cell: ({ points }) => fixed(points) },
      { title: 'Best', cell: ({ bestPoints }) => fixed(bestPoints) },
      { title: 'Gap', cell: (row) => signed(-row.behind) },
      { title: 'Moves', cell: ({ moves }) => moves || 'roll', align: 'left' },
    ]),
  );
}
