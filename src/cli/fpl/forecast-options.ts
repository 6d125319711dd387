import { InvalidArgumentError } from 'commander';
import { range } from '../../collections.ts';
import { checkForecastOptions, DEFAULT_MODEL, type ForecastOptions } from '../../fpl/forecast/index.ts';
import { MOST_SIMULATIONS } from '../../fpl/forecast/match/model.ts';
import type { MinutesOverride, Placement } from '../../fpl/forecast/overrides.ts';
import { readPriors } from '../../fpl/forecast/priors-file.ts';
import { wholeNumber } from '../arguments.ts';
import type { Command, Context } from '../context.ts';

export interface ForecastFlags
  extends Pick<ForecastOptions, 'minutes' | 'place' | 'simulations' | 'window' | 'clubWindow'> {
  readonly priors?: string;
}

/** The options of every command that forecasts. */
export function addForecastOptions(command: Command): Command {
  const twoSeasons = wholeNumber(1, 76);
  return addPlaceOption(command)
    .option(
      '--minutes <player=n[@weeks]>',
      'your own minutes a match, such as 430=60 or 430=0@15-16; repeatable',
      addMinutes,
    )
    .option(
      '--simulations <n>',
      'how often the next matches are played out (default: 1000)',
      wholeNumber(1, MOST_SIMULATIONS),
    )
    .option('--window <n>', "window model: a player's fixtures to average (default: 12)", twoSeasons)
    .option('--club-window <n>', "window model: a club's matches to rate it on (default: 38)", twoSeasons)
    .option('--priors <file>', 'window model: your own priors for promoted clubs and new players, as JSON');
}

export function addPlaceOption(command: Command): Command {
  return command.option('--place <fixture=gameweek>', 'put a postponed match in a gameweek; repeatable', addPlacement);
}

/** Checks the options and reads their files. Call it before the store is opened, so that bad input changes nothing. */
export async function readForecastOptions(context: Context, flags: ForecastFlags): Promise<ForecastOptions> {
  const { model = DEFAULT_MODEL, horizon, seed } = context;
  const { minutes, place, simulations, window, clubWindow } = flags;
  const priors = flags.priors === undefined ? undefined : await readPriors(flags.priors);
  const options = { model, horizon, seed, minutes, place, simulations, window, clubWindow, priors };
  checkForecastOptions(options);
  return options;
}

function addMinutes(text: string, earlier: readonly MinutesOverride[] = []): MinutesOverride[] {
  const [, player, minutes, first, last = first] =
    /^(.+)=\s*(\d+)\s*(?:@(\d\d?)(?:-(\d\d?))?)?$/.exec(text.trim()) ?? [];
  if (!player || Number(minutes) > 90 || Number(last) < Number(first)) {
    throw new InvalidArgumentError('Give a name or an id, 0 to 90 minutes, and gameweeks if not all: 430=60@15-16.');
  }
  const gameweeks = first === undefined ? undefined : range(Number(first), Number(last));
  return [...earlier, { player, minutes: Number(minutes), gameweeks }];
}

function addPlacement(text: string, earlier: readonly Placement[] = []): Placement[] {
  const [, fixtureId, gameweek] = /^(\d+)\s*=\s*(\d+)$/.exec(text.trim()) ?? [];
  if (!fixtureId) throw new InvalidArgumentError("Give the fixture's id and a gameweek: 144=24.");
  return [...earlier, { fixtureId: Number(fixtureId), gameweek: Number(gameweek) }];
}
