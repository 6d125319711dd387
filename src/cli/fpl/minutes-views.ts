import { fixed, percent } from '../../format.ts';
import type { GameweekForecast } from '../../fpl/forecast/types.ts';
import { type Column, titledTable } from '../format.ts';

/** `82' 94%`: xMins, and the chance of starting where the model gives one. */
export function minutesAndStart({ minutes, startChance }: GameweekForecast): string {
  return `${fixed(minutes, 0)}'${startChance === undefined ? '' : ` ${percent(startChance)}`}`;
}

/** Some players' xMins and chances of starting, week by week. */
export function minutesSection<Row>(
  rows: readonly Row[],
  names: readonly Column<Row>[],
  weeksOf: (row: Row) => readonly GameweekForecast[],
): string | false {
  if (rows.length === 0) return false;
  const cell = (week: GameweekForecast): string =>
    week.fixtures.length === 0 ? '-' : minutesAndStart(week).replace(/ (\d%)/, '  $1');
  const columns = weeksOf(rows[0]).map<Column<Row>>(({ gameweek }, index) => ({
    title: `GW${gameweek}`,
    cell: (row) => cell(weeksOf(row)[index]),
    align: 'right',
  }));
  const hasStarts = rows.flatMap(weeksOf).some((week) => week.startChance);
  return titledTable(hasStarts ? 'xMins and chance of starting' : 'xMins', rows, [...names, ...columns]);
}
