import { writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../../errors.ts';
import { type Accuracies, type Backtest, type BacktestOptions, backtest } from '../../f1/backtest/index.ts';
import type { F1Source } from '../../f1/source.ts';
import { toCsv } from '../../io/csv.ts';
import type { Context } from '../context.ts';
import { type Column, percent, section, signed, table } from '../format.ts';
import type { Views } from '../printer.ts';
import { type ForecastFlags, forecastOptions } from './blend-options.ts';
import { DEMO_LABEL } from './session.ts';

export interface BacktestFlags extends ForecastFlags, Pick<BacktestOptions, 'season' | 'rounds'> {
  readonly forecasts?: string;
}

const KINDS = [
  ['drivers', 'Drivers'],
  ['constructors', 'Constructors'],
] as const;

export async function runBacktest(context: Context, flags: BacktestFlags): Promise<void> {
  const { demo, seed, options, printer } = context;
  if (demo) printer.note(DEMO_LABEL);
  const source: F1Source = demo
    ? (await import('../../demo/f1.ts')).demoF1(seed)
    : (await import('../../f1/open.ts')).openF1({ ...options, offline: true });
  const archive = await source.archive().finally(() => source.close());
  const until = Number(options.now ?? Infinity);
  const result = backtest(
    { ...archive, official: archive.official.filter(({ knownAt }) => knownAt <= until) },
    { ...forecastOptions(context, flags), season: flags.season, rounds: flags.rounds, onProgress: options.onProgress },
  );
  if (flags.forecasts !== undefined) await saveForecasts(flags.forecasts, result);
  printer.print(backtestViews(result));
}

/** The first model is the one asked for, or else the default. */
async function saveForecasts(path: string, { models: [{ forecasts }] }: Backtest): Promise<void> {
  const records = forecasts.map(({ round, kind, ergastId, mean }) => ({
    round,
    asset_type: kind,
    ergast_id: ergastId,
    expected_points: mean.toFixed(3),
  }));
  await writeFile(path, toCsv(records)).catch((cause) => {
    throw new InputError(`--forecasts: ${messageOf(cause)}. Name a file that can be written.`, { cause });
  });
}

function backtestViews(result: Backtest): Views {
  const { season, rounds, models } = result;
  const span = rounds.length > 1 ? `rounds ${rounds[0]}-${rounds.at(-1)}` : `round ${rounds[0]}`;
  return {
    text: () => [
      section(
        `F1 Fantasy ${season}, ${span}`,
        '  Each forecast is made at the lock and set against the official points. mean and price are the baselines.',
      ),
      ...KINDS.map(([kind, heading]) =>
        section(
          `${heading} (${models[0][kind].count} forecasts)`,
          table(models, [{ title: 'Model', cell: ({ model }) => model }, ...accuracyColumns(kind)]),
        ),
      ),
    ],
    json: () => result,
    csv: () =>
      models.flatMap((tested) =>
        KINDS.map(([kind]) => {
          const { count, ...figures } = tested[kind];
          const rounded = Object.entries(figures).map(([name, figure]) => [name, figure.toFixed(3)]);
          return { season, model: tested.model, asset_type: kind.slice(0, -1), count, ...Object.fromEntries(rounded) };
        }),
      ),
  };
}

function accuracyColumns(kind: keyof Accuracies): Column<Accuracies>[] {
  return [
    { title: 'RMSE', cell: (row) => row[kind].rmse.toFixed(2) },
    { title: 'MAE', cell: (row) => row[kind].mae.toFixed(2) },
    { title: 'Bias', cell: (row) => signed(row[kind].bias, 2) },
    { title: 'In 80% range', cell: (row) => percent(row[kind].coverage) },
  ];
}
