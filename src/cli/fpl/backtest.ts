import { backtest } from '../../fpl/backtest/index.ts';
import type { Backtest } from '../../fpl/backtest/types.ts';
import { type PeriodOptions, seasonsSeenIn } from '../../fpl/data/period.ts';
import { checkForecastOptions } from '../../fpl/forecast/index.ts';
import { toCsv } from '../../io/csv.ts';
import type { Command } from '../context.ts';
import { checkForecastsFile, fplSeason, spanOf, writeForecastsFile } from '../past-options.ts';
import { backtestViews } from './backtest-views.ts';
import { withSource } from './source.ts';

interface Flags extends Pick<PeriodOptions, 'season' | 'gameweeks'> {
  readonly forecasts?: string;
}

export function addBacktestCommand(fpl: Command): void {
  fpl
    .command('backtest')
    .description("set each model's past forecasts against the official points")
    .option('--season <season>', 'such as 2024-25 (default: the latest with a played match)', fplSeason)
    .option('--gameweeks <a-b>', 'such as 5-12, or one gameweek (default: all)', spanOf('gameweek'))
    .option('--forecasts <file>', "write the model's forecasts, one deadline ahead, as CSV")
    .handle<Flags>(async (context, { season, gameweeks, forecasts: path }) => {
      const { model, horizon, seed, options, printer } = context;
      checkForecastOptions({ model, horizon });
      if (path !== undefined) await checkForecastsFile(path);
      const seasons = season ? seasonsSeenIn(season) : undefined;
      const archive = await withSource(context, (source) => source.archive(seasons));
      const result = await backtest(archive, {
        season,
        gameweeks,
        horizon,
        seed,
        models: model === undefined ? undefined : [model],
        until: options.now === undefined ? undefined : Number(options.now),
        onProgress: options.onProgress,
      });
      if (path !== undefined) await writeForecastsFile(path, forecastsCsv(result));
      printer.print(backtestViews(result));
    });
}

function forecastsCsv({ forecasts }: Backtest): string {
  const records = forecasts.map(({ gameweek, playerId, mean, variance }) => ({
    gameweek,
    element: playerId,
    expected_points: Number(mean.toFixed(4)),
    variance: Number(variance.toFixed(4)),
  }));
  return toCsv(records);
}
