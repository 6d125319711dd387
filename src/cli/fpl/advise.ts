import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import { advise, checkHorizon, DEFAULT_PLAN_COUNT } from '../../fpl/advise.ts';
import { DEFAULT_SETTINGS } from '../../fpl/plan/problem.ts';
import { readTeamReference } from '../../fpl/team/reference.ts';
import { decimal, wholeNumber } from '../arguments.ts';
import type { Action, Context } from '../context.ts';
import type { Views } from '../printer.ts';
import { adviceViews } from './advice-views.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import { withSource } from './source.ts';

interface Flags extends ForecastFlags {
  readonly team?: string;
  readonly top?: number;
  readonly maxHits?: number;
  readonly time?: number;
}

export function addAdviseCommand(fpl: Command, action: Action): void {
  addForecastOptions(
    fpl.command('advise').description("this deadline's best transfers, line-up and captain for your team"),
  )
    .option('--team <id|url|file>', "your team's id, the address of its Points page, or a saved my-team file")
    .option('--top <n>', `how many different moves to show (default: ${DEFAULT_PLAN_COUNT})`, wholeNumber(1, 10))
    .option(
      '--max-hits <n>',
      `the most paid transfers in a week (default: ${DEFAULT_SETTINGS.maxHitsPerWeek})`,
      wholeNumber(0, 15),
    )
    .option('--time <seconds>', 'search for this long (default: a fixed effort of about a second)', decimal(0.1, 3600))
    .action(action<Flags>(async (context, flags) => context.printer.print(await askAdvice(context, flags))));
}

/** The advice for the demo's manager. */
export function demoAdvice(context: Context): Promise<Views> {
  return askAdvice({ ...context, demo: true }, {});
}

async function askAdvice(context: Context, flags: Flags): Promise<Views> {
  if (flags.team === undefined && !context.demo) {
    throw new InputError('--team: no team was given. Give its id, its address or a saved file, or try --demo.');
  }
  checkHorizon(context.horizon);
  const team =
    flags.team === undefined ? (await import('../../demo/fpl.ts')).DEMO_TEAM_ID : await readTeamReference(flags.team);
  const options = {
    ...(await readForecastOptions(context, flags)),
    seed: context.seed,
    count: flags.top,
    seconds: flags.time,
    settings: { maxHitsPerWeek: flags.maxHits ?? DEFAULT_SETTINGS.maxHitsPerWeek },
  };
  return adviceViews(await withSource(context, (source) => advise(source, team, options)));
}
