import type { Command } from 'commander';
import { wholeNumber } from '../arguments.ts';
import type { Action } from '../context.ts';
import { spanOf } from '../past-options.ts';
import type { BacktestFlags } from './backtest.ts';
import { withBlendOptions } from './blend-options.ts';

export function addBacktestCommand(f1: Command, action: Action): void {
  withBlendOptions(
    f1
      .command('backtest')
      .description("set each model's past forecasts against the official points")
      .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
      .option('--rounds <a-b>', 'such as 5-12, or one round (default: all)', spanOf('round'))
      .option('--forecasts <file>', "write the model's forecasts as CSV"),
  ).action(
    action<BacktestFlags>(async (context, flags) => (await import('./backtest.ts')).runBacktest(context, flags)),
  );
}
