import { addNames, addTransfers, millions, wholeNumber } from '../arguments.ts';
import { addConfidenceOptions } from '../confidence.ts';
import type { Command, Context } from '../context.ts';
import { spanOf } from '../past-options.ts';
import { withBlendOptions } from './blend-options.ts';
import type * as handlers from './handlers.ts';
import { withWhatIfOptions } from './what-if-options.ts';

const MOST_PLANS = 1000;

export function addF1Commands(f1: Command): void {
  f1.command('sync').description('fetch results from Jolpica and prices from F1 Fantasy').handle(lazily('runSync'));
  f1.command('import')
    .description('read recorded results and prices')
    .argument('<dir>', 'a folder with ergast/, fantasy/ and f1db/')
    .handle(lazily('runImport'));
  f1.command('roster').description('list ids and prices').handle(lazily('runRoster'));
  f1.command('score')
    .description("break down a round's points")
    .option('--season <year>', 'default: the latest', wholeNumber(1950, 2100))
    .option('--round <n>', 'default: the latest', wholeNumber(1, 30))
    .handle(lazily('runScore'));
  withBlendOptions(f1.command('check').description('report what is stored and how well it scores')).handle(
    lazily('runCheck'),
  );
  withForecastOptions(f1.command('forecast').description('expected points in the next races')).handle(
    lazily('runForecast'),
  );
  withBlendOptions(f1.command('backtest').description("set each model's past forecasts against the official points"))
    .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
    .option('--rounds <a-b>', 'such as 5-12, or one round (default: all)', spanOf('round'))
    .option('--forecasts <file>', "write the model's forecasts as CSV")
    .handle(lazily('runBacktest'));
  withForecastOptions(f1.command('teams').description('the best teams for a budget, with and without chips'))
    .option('--top <n>', 'how many to list (default: 5)', wholeNumber(1, MOST_PLANS))
    .option('--budget <millions>', 'default: 100', millions)
    .option('--price-moves', 'also count what expected price moves will buy later')
    .handle(lazily('runTeams'));
  const advise = f1
    .command('advise')
    .description('plan transfers and chips for up to three teams; after qualifying, Final Fix')
    .option('--team <file>', 'your team file, such as current_team.json')
    .option('--chips-used <chips>', 'such as wildcard,limitless, on top of those in the file', addNames)
    .option('--save', 'write the team after the best move, or the one that you try, to that file')
    .option('--lock <assets>', 'have them in every race; ids, codes or names, parted by commas', addNames)
    .option('--ban <assets>', 'have them in no race', addNames)
    .option('--play <chip>', 'play this chip in the next race')
    .option('--no-chips', 'plan without chips')
    .option(
      '--try <out:in>',
      "the best plan that starts with this; repeat it for all of this round's moves",
      addTransfers,
    )
    .option('--full', 'print every table')
    .option('--top <n>', 'how many to list (default: 5)', wholeNumber(1, MOST_PLANS));
  withForecastOptions(addConfidenceOptions(advise)).handle(lazily('runAdvise'));
  withForecastOptions(f1.command('prices').description("each asset's chance of each price move")).handle(
    lazily('runPrices'),
  );
  withBlendOptions(
    f1.command('replay').description('play a past season on official prices and points; --weekends defaults to 1000'),
  )
    .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
    .option('--no-chips', 'play without chips')
    .option('--starts <n>', 'also measure the edge over a greedy manager, from n starting teams', wholeNumber(1, 1000))
    .handle(lazily('runReplay'));
}

function withForecastOptions(command: Command): Command {
  return withBlendOptions(withWhatIfOptions(command));
}

/** F1's code is loaded only once one of its commands runs. */
function lazily(name: keyof typeof handlers): (context: Context, flags: never, argument: string) => Promise<void> {
  return async (context, flags, argument) => (await import('./handlers.ts'))[name](context, flags, argument);
}
