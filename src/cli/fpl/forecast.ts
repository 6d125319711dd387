import { Option } from 'commander';
import { fixed, percent, pounds } from '../../format.ts';
import { findPlayer } from '../../fpl/data/find.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import { forecast } from '../../fpl/forecast/index.ts';
import { nearFlags } from '../../fpl/forecast/near-flags.ts';
import { type Projection, rankPlayers, toProjectionRecord, withSpreads } from '../../fpl/forecast/ranking.ts';
import type { Forecast } from '../../fpl/forecast/types.ts';
import { POSITIONS } from '../../fpl/rules/types.ts';
import { sumBy } from '../../math/statistics.ts';
import { wholeNumber } from '../arguments.ts';
import type { Command } from '../context.ts';
import { section, table } from '../format.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import { minutesSection } from './minutes-views.ts';
import { weekColumns } from './plan-views.ts';
import { describePlayer } from './player-views.ts';
import { withSource } from './source.ts';

interface Flags extends ForecastFlags {
  readonly player?: string;
  readonly top?: number;
  readonly position?: string;
}

const PLAYERS_ON_SCREEN = 30;

export function addForecastCommand(fpl: Command): void {
  addForecastOptions(fpl.command('forecast').description("each player's expected points in the coming gameweeks"))
    .option(
      '--top <n>',
      `how many players (default: ${PLAYERS_ON_SCREEN}; all in JSON and CSV)`,
      wholeNumber(1, 10_000),
    )
    .option('--player <name|id>', 'one player, with where his points come from')
    .addOption(new Option('--position <position>', 'one position only').choices(POSITIONS))
    .handle<Flags>(async (context, flags) => {
      const options = await readForecastOptions(context, flags);
      const snapshot = await withSource(context, (source) => source.snapshot());
      const chosen = flags.player === undefined ? undefined : findPlayer(snapshot, flags.player, 'player');
      const result = forecast(snapshot, options);
      const players = rankPlayers(snapshot, result)
        .filter(({ player }) => (chosen ? player === chosen : !flags.position || player.position === flags.position))
        .slice(0, flags.top);
      context.printer.print({
        text: () =>
          chosen
            ? describePlayer(snapshot, result, players[0])
            : describe(snapshot, result, players.slice(0, flags.top ?? PLAYERS_ON_SCREEN)),
        json: () => ({ season: snapshot.season, ...result, players: players.map(withSpreads) }),
        csv: () => players.map(toProjectionRecord),
      });
    });
}

function describe(
  { season }: Snapshot,
  { model, gameweeks }: Forecast,
  players: readonly Projection[],
): (string | false)[] {
  const rows = table(players, [
    { title: 'Id', cell: ({ player }) => player.id },
    { title: 'Player', cell: ({ player }) => player.name },
    { title: 'Pos', cell: ({ player }) => player.position },
    { title: 'Club', cell: ({ club }) => club.shortName },
    { title: 'Price', cell: ({ player }) => pounds(player.price) },
    ...weekColumns(gameweeks, (player: Projection) => player.gameweeks),
    { title: 'Total', cell: ({ total }) => fixed(total) },
    { title: '±', cell: ({ gameweeks: weeks }) => fixed(Math.sqrt(sumBy(weeks, (week) => week.variance))) },
    { title: 'Data', cell: ({ completeness }) => percent(completeness) },
    { title: 'News', cell: newsOf },
  ]);
  return [
    section(`Expected points, ${season}, by the ${model} model`, rows),
    "* a double, - a blank. ± is one standard deviation. Data is how much rests on the player's own matches.",
    minutesSection(players, [{ title: 'Player', cell: ({ player }) => player.name }], (row) => row.gameweeks),
  ];
}

function newsOf(projection: Projection): string {
  const flags = nearFlags(projection, projection.gameweeks).map(({ label }) => label);
  return [...flags, projection.player.news].filter(Boolean).join('; ');
}
