import { indexBy, lookUp } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { counted, fixed, pounds, signed } from '../../format.ts';
import { checkHorizon } from '../../fpl/advice/advise.ts';
import { swaps } from '../../fpl/advice/describe-move.ts';
import { lacksOf } from '../../fpl/backtest/lacks.ts';
import { type Replay, replaySeason } from '../../fpl/backtest/replay/index.ts';
import type { PlayedWeek } from '../../fpl/backtest/replay/play.ts';
import { seasonsSeenIn } from '../../fpl/data/period.ts';
import { checkForecastOptions } from '../../fpl/forecast/index.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import type { Season } from '../../fpl/rules/types.ts';
import { round, sumBy } from '../../math/statistics.ts';
import type { Command } from '../context.ts';
import { section, table, titledTable } from '../format.ts';
import { fplSeason } from '../past-options.ts';
import type { Views } from '../printer.ts';
import { lacksSection } from './backtest-views.ts';
import { addWeightOptions, type ControlFlags, readControlFlags } from './control-options.ts';
import { span } from './plan-views.ts';
import { withSource } from './source.ts';

interface Flags extends ControlFlags {
  readonly season?: Season;
}

export function addReplayCommand(fpl: Command): void {
  const command = fpl
    .command('replay')
    .description('play a past season on the advice, knowing only what was known at each deadline')
    .option('--season <season>', 'such as 2024-25', fplSeason);
  addWeightOptions(command).handle<Flags>(async (context, flags) => {
    const { model, horizon, seed, options, demo } = context;
    if (flags.season === undefined && !demo) {
      throw new InputError('season', 'no season was given', 'Give one such as 2024-25, or try --demo.');
    }
    checkHorizon(horizon);
    checkForecastOptions({ model, horizon });
    const controls = await readControlFlags(flags);
    const seasons = flags.season ? seasonsSeenIn(flags.season) : undefined;
    const archive = await withSource(context, (source) => source.archive(seasons));
    const season = flags.season ?? archive.seasons[archive.seasons.length - 1].season;
    const until = options.now === undefined ? undefined : Number(options.now);
    const { onProgress } = options;
    const replay = replaySeason(archive, season, { model, horizon, seed, controls, until, onProgress });
    const lacks = lacksOf(
      archive,
      season,
      replay.weeks.map(({ gameweek }) => gameweek),
    );
    context.printer.print(replayViews({ ...replay, lacks }));
  });
}

function replayViews(replay: Replay & { readonly lacks?: readonly string[] }): Views {
  const players = indexBy(replay.players, ({ id }) => id);
  const nameOf = (id: number): string => lookUp(players, id).name;
  return {
    text: () => [summary(replay), ...lacksSection(replay.lacks), weeksSection(replay, nameOf)],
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
  const unchanged = 'the first squad, with new line-ups but no transfers or chips';
  const yardsticks = [
    { name: 'Set and forget', points: holding.total, is: unchanged },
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
    "  One season's total is noisy: a few near ties can move it by a hundred points.",
  );
}

function weeksSection({ weeks }: Replay, nameOf: (id: number) => string): string {
  const soFar = (week: PlayedWeek): number => sumBy(weeks.slice(0, weeks.indexOf(week) + 1), ({ points }) => points);
  return titledTable('Week by week (points are after hits)', weeks, [
    { title: 'GW', cell: ({ gameweek }) => gameweek },
    { title: 'Expected', cell: ({ expectedPoints }) => fixed(expectedPoints) },
    { title: 'Hits', cell: ({ hits }) => hits || '-' },
    { title: 'Points', cell: ({ points }) => points },
    { title: 'Total', cell: soFar },
    { title: 'Bank', cell: ({ bank }) => pounds(bank) },
    { title: 'Captain', cell: ({ captain }) => nameOf(captain) },
    { title: 'Moves', cell: (week) => swaps(week, nameOf), align: 'left' },
  ]);
}
