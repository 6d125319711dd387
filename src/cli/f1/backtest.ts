import { type Accuracies, type Backtest, type BacktestOptions, backtest } from '../../f1/backtest/index.ts';
import { percent, signed } from '../../format.ts';
import { toCsv } from '../../io/csv.ts';
import type { Context } from '../context.ts';
import { type Column, section, table } from '../format.ts';
import { checkForecastsFile, writeForecastsFile } from '../past-options.ts';
import type { Views } from '../printer.ts';
import { type ForecastFlags, forecastOptions } from './blend-options.ts';
import { loadHistory } from './session.ts';

interface BacktestFlags extends ForecastFlags, Pick<BacktestOptions, 'season' | 'rounds'> {
  readonly forecasts?: string;
}

const KINDS = [
  ['drivers', 'Drivers'],
  ['constructors', 'Constructors'],
] as const;

export async function runBacktest(context: Context, flags: BacktestFlags): Promise<void> {
  const { season, rounds, forecasts: path } = flags;
  if (path !== undefined) await checkForecastsFile(path);
  const archive = await loadHistory(context);
  const { onProgress } = context.options;
  const result = backtest(archive, { ...forecastOptions(context, flags), season, rounds, onProgress });
  if (path !== undefined) await writeForecastsFile(path, forecastsCsv(result));
  context.printer.print(backtestViews(result));
}

/** The first model is the one asked for, or else the default. */
function forecastsCsv({ models: [{ forecasts }] }: Backtest): string {
  const records = forecasts.map(({ round, kind, ergastId, mean }) => ({
    round,
    asset_type: kind,
    ergast_id: ergastId,
    expected_points: mean.toFixed(3),
  }));
  return toCsv(records);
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
        section(`${heading} (${models[0][kind].count} forecasts)`, table(models, accuracyColumns(kind))),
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

function accuracyColumns(kind: keyof Accuracies): Column<Backtest['models'][number]>[] {
  return [
    { title: 'Model', cell: ({ model }) => model },
    { title: 'RMSE', cell: (row) => row[kind].rmse.toFixed(2) },
    { title: 'MAE', cell: (row) => row[kind].mae.toFixed(2) },
    { title: 'Bias', cell: (row) => signed(row[kind].bias, 2) },
    { title: 'In 80% range', cell: (row) => percent(row[kind].coverage) },
  ];
}
