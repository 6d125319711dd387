import { counted, fixed, signed } from '../../format.ts';
import { swaps } from '../../fpl/advice/describe-move.ts';
import type { Tried } from '../../fpl/advice/types.ts';
import { type Column, colour, paragraph, section, tableWithProse, wrapped } from '../format.ts';
import type { Roster } from './roster.ts';

type Row = Tried['byWeek'][number] & { readonly moves: string };

const FIGURES: readonly Column<Row>[] = [
  { title: 'GW', cell: ({ gameweek }) => gameweek },
  { title: 'xPts', cell: ({ points }) => fixed(points) },
  { title: 'Best', cell: ({ bestPoints }) => fixed(bestPoints) },
  { title: 'Gap', cell: ({ behind }) => signed(-behind) },
];

const MOVES: Column<Row> = { title: 'Moves', cell: ({ moves }) => moves || 'roll' };

/**
 * The manager's own move: how far behind it is, why, and its weeks beside the best plan's.
 * @param weeksShown Default: all.
 */
export function triedSection(tried: Tried, roster: Roster, weeksShown: number = tried.weeks.length): string {
  const { move, behind, why, weeks, byWeek } = tried;
  const gap = Number(fixed(behind)) === 0 ? 'as good as the best' : `${fixed(behind)} points behind the best`;
  const rows = weeks.map((week, index) => ({ ...byWeek[index], moves: swaps(week, (id) => roster(id).name) }));
  return section(
    wrapped(colour.bold(`Your move: ${move.headline}, ${gap}`)),
    paragraph(`Why: ${why}`),
    tableWithProse(rows.slice(0, weeksShown), FIGURES, MOVES),
    weeksShown < rows.length && paragraph(`(${counted(rows.length - weeksShown, 'more week')} with --full)`),
  );
}
