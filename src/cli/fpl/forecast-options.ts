import type { Command } from 'commander';
import { DEFAULT_MODEL, type ForecastOptions, modelNamed } from '../../fpl/forecast/index.ts';
import { readPriors } from '../../fpl/priors-file.ts';
import { wholeNumber } from '../arguments.ts';
import type { Context } from '../context.ts';

export interface ForecastFlags {
  readonly window?: number;
  readonly clubWindow?: number;
  readonly priors?: string;
}

/** The options of every command that forecasts. */
export function addForecastOptions(command: Command): Command {
  return command
    .option(
      '--window <n>',
      "window model: how many of a player's last fixtures to average (default: 12)",
      wholeNumber(1, 76),
    )
    .option(
      '--club-window <n>',
      "window model: how many of a club's last matches rate it (default: 38)",
      wholeNumber(1, 76),
    )
    .option('--priors <file>', 'window model: your own priors for promoted clubs and new players, as JSON');
}

/** Checks the options and reads their files. Call it before the store is opened, so that bad input changes nothing. */
export async function readForecastOptions(context: Context, flags: ForecastFlags): Promise<ForecastOptions> {
  const { model = DEFAULT_MODEL, horizon } = context;
  modelNamed(model);
  const priors = flags.priors === undefined ? undefined : await readPriors(flags.priors);
  return { model, horizon, window: flags.window, clubWindow: flags.clubWindow, priors };
}
