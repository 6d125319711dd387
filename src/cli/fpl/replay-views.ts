import { indexBy, lookUp } from '../../collections.ts';
import { counted, fixed, pounds, signed } from '../../format.ts';
import { swaps } from '../../fpl/advice/describe-move.ts';
import type { Replay } from '../../fpl/backtest/replay/index.ts';
import type { PlayedWeek } from '../../fpl/backtest/replay/play.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import { round, sumBy } from '../../math/statistics.ts';
import { section, table } from '../format.ts';
import type { Views } from '../printer.ts';
import { span } from './plan-views.ts';

export function replayViews(replay: Replay): Views {
  const players = indexBy(replay.players, ({ id }) => id);
  const nameOf = (id: number): string => lookUp(players, id).name;
  return {
    text: () => [summary(replay), weeksSection(replay, nameOf)],
    json: () => replay,
    csv: () =>
      replay.weeks.map((week, index) => ({
        gameweek: week.gameweek,
        chip: week.chip ?? '',
        in: week.in.join(' '),
        out: week.out.join(' '),
        captain: week.captain,
        hits: week.hits,
        bank: week.bank,
        expected_points: round(week.expectedPoints, 3),
        points: week.points,
        holding_points: replay.holding.weeks[index].points,
        hindsight_points: replay.hindsight.weeks[index].points,
      })),
  };
}

function summary({ season, model, horizon, total, weeks, holding, hindsight }: Replay): string {
  const paid = weeks.slice(1).filter(({ chip }) => chip !== 'wc' && chip !== 'fh');
  const [transfers, hits] = [sumBy(paid, (week) => week.in.length), sumBy(weeks, (week) => week.hits)];
  const chips = weeks.flatMap(({ chip, gameweek }) => (chip ? `${CHIP_NAMES[chip]} in GW${gameweek}` : []));
  const foresight = `the same planner, told the real points of the next ${counted(horizon, 'week')}`;
  const yardsticks = [
    {
      name: 'Set and forget',
      points: holding.total,
      is: 'the first squad, with new line-ups but no transfers or chips',
    },
    { name: 'Hindsight', points: hindsight.total, is: foresight },
  ];
  return section(
    `Replay of ${season}, ${span(weeks.map(({ gameweek }) => gameweek))}: ${total} points`,
    `  On the ${model} model, with ${counted(transfers, 'transfer')} outside chips and ${counted(hits, 'hit')}.`,
    `  Chips: ${chips.join(', ') || 'none'}.\n`,
    table(yardsticks, [
      { title: 'Beside', cell: ({ name }) => name },
      { title: 'Points', cell: ({ points }) => points },
      { title: 'Our lead', cell: ({ points }) => signed(total - points, 0) },
      { title: 'Which is', cell: ({ is }) => is },
    ]),
    "  One season's total is noisy: another --seed can move it by a hundred points.",
  );
}

function weeksSection({ weeks }: Replay, nameOf: (id: number) => string): string {
  const soFar = (week: PlayedWeek): number => sumBy(weeks.slice(0, weeks.indexOf(week) + 1), ({ points }) => points);
  return section(
    'Week by week (points are after hits)',
    table(weeks, [
      { title: 'GW', cell: ({ gameweek }) => gameweek },
      { title: 'Expected', cell: ({ expectedPoints }) => fixed(expectedPoints) },
      { title: 'Hits', cell: ({ hits }) => hits || '-' },
      { title: 'Points', cell: ({ points }) => points },
      { title: 'Total', cell: soFar },
      { title: 'Bank', cell: ({ bank }) => pounds(bank) },
      { title: 'Captain', cell: ({ captain }) => nameOf(captain) },
      { title: 'Moves', cell: (week) => swaps(week, nameOf), align: 'left' },
    ]),
  );
}
