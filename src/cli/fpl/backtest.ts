import { access, constants, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError, messageOf } from '../../errors.ts';
import { seasonStarting } from '../../fpl/archive.ts';
import { backtest } from '../../fpl/backtest/index.ts';
import { type PeriodOptions, seasonsSeenIn } from '../../fpl/backtest/period.ts';
import type { Backtest } from '../../fpl/backtest/types.ts';
import { checkForecastOptions } from '../../fpl/forecast/index.ts';
import { toCsv } from '../../io/csv.ts';
import type { Action } from '../context.ts';
import { backtestViews } from './backtest-views.ts';
import { withSource } from './source.ts';

interface Flags extends Pick<PeriodOptions, 'season' | 'gameweeks'> {
  readonly forecasts?: string;
}

export function addBacktestCommand(fpl: Command, action: Action): void {
  fpl
    .command('backtest')
    .description("set each model's past forecasts against the official points")
    .option('--season <season>', 'such as 2024-25 (default: the latest with a played match)', seasonName)
    .option('--gameweeks <a-b>', 'such as 5-12, or one gameweek (default: all)', gameweekSpan)
    .option('--forecasts <file>', "write the model's forecasts, one deadline ahead, as CSV")
    .action(
      action<Flags>(async (context, { season, gameweeks, forecasts: path }) => {
        const { model, horizon, seed, options, printer } = context;
        checkForecastOptions({ model, horizon });
        if (path !== undefined) await access(dirname(path), constants.W_OK).catch(refuseFile);
        const archive = await withSource(context, (source) =>
          source.archive(season ? seasonsSeenIn(season) : undefined),
        );
        const result = await backtest(archive, {
          season,
          gameweeks,
          horizon,
          seed,
          models: model === undefined ? undefined : [model],
          until: options.now === undefined ? undefined : Number(options.now),
          onProgress: options.onProgress,
        });
        if (path !== undefined) await writeFile(path, forecastsCsv(result)).catch(refuseFile);
        printer.print(backtestViews(result));
      }),
    );
}

function forecastsCsv({ forecasts }: Backtest): string {
  return toCsv(
    forecasts.map(({ gameweek, playerId, mean, variance }) => ({
      gameweek,
      element: playerId,
      expected_points: Number(mean.toFixed(4)),
      variance: Number(variance.toFixed(4)),
    })),
  );
}

function refuseFile(cause: unknown): never {
  throw new InputError(`--forecasts: ${messageOf(cause)}. Name a file that can be written.`, { cause });
}

function seasonName(text: string): string {
  if (/^\d{4}-\d\d$/.test(text) && seasonStarting(Number.parseInt(text, 10)) === text) return text;
  throw new InvalidArgumentError('Give a season such as 2024-25.');
}

function gameweekSpan(text: string): Flags['gameweeks'] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text.trim()) ?? [];
  if (Number(first) >= 1 && Number(first) <= Number(last)) return { first: Number(first), last: Number(last) };
  throw new InvalidArgumentError('Give a gameweek, or a first and a last such as 5-12.');
}
