import type { ForecastOptions } from '../../f1/forecast/index.ts';
import { BLEND_DEFAULTS, type BlendSettings } from '../../f1/forecast/settings.ts';
import { decimal, wholeNumber } from '../arguments.ts';
import type { Command, Context } from '../context.ts';

export type ForecastFlags = BlendSettings & Pick<ForecastOptions, 'weekends'>;

const share = decimal(0, 1);

const BLEND_FLAGS: Readonly<Record<keyof BlendSettings, readonly [string, (text: string) => number]>> = {
  firstShare: ["this season's share after one race", share],
  fullShare: ["this season's share at its fullest", share],
  fullShareRaces: ['races until the share is at its fullest', wholeNumber(2, 30)],
  raceDecay: ['what a race weighs against the next', share],
  seasonDecay: ['what an earlier season weighs against the next', share],
  seasons: ['earlier seasons to use', wholeNumber(1, 20)],
  circuitShare: ['how far results at the circuit replace whole seasons', share],
  carShare: ['how much of the gap between cars follows a change of team', share],
  laterWeight: ['what each race after the first weighs', share],
};

export const BLEND_SETTINGS = Object.keys(BLEND_FLAGS) as (keyof BlendSettings)[];

export function flagOf(setting: keyof BlendSettings): string {
  return `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function describeSetting(setting: keyof BlendSettings): string {
  return BLEND_FLAGS[setting][0];
}

export function withBlendOptions(command: Command): Command {
  command.option('--weekends <n>', 'weekends to simulate for each race (default: 5000)', wholeNumber(100, 200_000));
  for (const setting of BLEND_SETTINGS) {
    const [description, parse] = BLEND_FLAGS[setting];
    command.option(`${flagOf(setting)} <n>`, description, parse, BLEND_DEFAULTS[setting]);
  }
  return command;
}

export function forecastOptions({ model, horizon, seed }: Context, flags: ForecastFlags): ForecastOptions {
  const blend = Object.fromEntries(BLEND_SETTINGS.map((setting) => [setting, flags[setting]]));
  return { model, horizon, seed, weekends: flags.weekends, blend };
}
