import { InputError } from '../../errors.ts';
import { bestTeams } from '../../f1/advice/advise.ts';
import { checkData } from '../../f1/backtest/check-data.ts';
import type { RoundKey } from '../../f1/data/archive.ts';
import { scoreRound } from '../../f1/data/rounds.ts';
import { marketOf } from '../../f1/data/snapshot.ts';
import { forecast } from '../../f1/forecast/index.ts';
import { priceOutlook } from '../../f1/forecast/prices/outlook.ts';
import type { BlendSettings } from '../../f1/forecast/settings.ts';
import { counted } from '../../format.ts';
import { millions, wholeNumber } from '../arguments.ts';
import { addConfidenceOptions } from '../confidence.ts';
import type { Command, Context } from '../context.ts';
import { spanOf } from '../past-options.ts';
import type { AdviseFlags } from './advise.ts';
import { runBacktest } from './backtest.ts';
import { forecastOptions, withBlendOptions } from './blend-options.ts';
import { forecastViews, rosterViews } from './market-views.ts';
import { teamsViews } from './plan-views.ts';
import { describeFit, priceViews } from './price-views.ts';
import { runReplay } from './replay.ts';
import { checkViews, scoreViews } from './result-views.ts';
import { loadSnapshot } from './session.ts';

const MOST_PLANS = 1000;

/** The store, the feeds and the demo are loaded only by a handler that needs them. */
export function addF1Commands(f1: Command): void {
  f1.command('sync').description('fetch results from Jolpica and prices from F1 Fantasy').handle(runSync);
  f1.command('import')
    .description('read recorded results and prices')
    .argument('<dir>', 'a folder with ergast/, fantasy/ and f1db/')
    .handle(runImport);
  f1.command('roster').description('list ids and prices').handle(runRoster);
  f1.command('score')
    .description("break down a round's points")
    .option('--season <year>', 'default: the latest', wholeNumber(1950, 2100))
    .option('--round <n>', 'default: the latest', wholeNumber(1, 30))
    .handle(runScore);
  withBlendOptions(f1.command('check').description('report what is stored and how well it scores')).handle(runCheck);
  withBlendOptions(f1.command('forecast').description('expected points in the next races')).handle(runForecast);
  withBlendOptions(f1.command('backtest').description("set each model's past forecasts against the official points"))
    .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
    .option('--rounds <a-b>', 'such as 5-12, or one round (default: all)', spanOf('round'))
    .option('--forecasts <file>', "write the model's forecasts as CSV")
    .handle(runBacktest);
  withBlendOptions(f1.command('teams').description('the best teams for a budget, with and without chips'))
    .option('--top <n>', 'how many to list (default: 5)', wholeNumber(1, MOST_PLANS))
    .option('--budget <millions>', 'default: 100', millions)
    .handle(runTeams);
  const advise = f1
    .command('advise')
    .description('plan transfers and chips for up to three teams; after qualifying, Final Fix')
    .optionsGroup('Your team:')
    .option('--team <file>', 'your team file, such as current_team.json')
    .option('--chips-used <chips>', 'such as wildcard,limitless, on top of those in the file', addNames)
    .option('--save', 'write the team after the best move to that file')
    .optionsGroup('Your controls:')
    .option('--lock <assets>', 'have them in every race; ids, codes or names, parted by commas', addNames)
    .option('--ban <assets>', 'have them in no race', addNames)
    .option('--play <chip>', 'play this chip in the next race')
    .option('--no-chips', 'plan without chips')
    .optionsGroup('Options:')
    .option('--full', 'print every table')
    .option('--top <n>', 'how many to list (default: 5)', wholeNumber(1, MOST_PLANS));
  withBlendOptions(addConfidenceOptions(advise)).handle<AdviseFlags>(async (context, flags) =>
    (await import('./advise.ts')).runAdvise(context, flags),
  );
  withBlendOptions(f1.command('prices').description("each asset's chance of each price move")).handle(runPrices);
  withBlendOptions(
    f1.command('replay').description('play a past season on official prices and points; --weekends defaults to 1000'),
  )
    .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
    .option('--no-chips', 'play without chips')
    .handle(runReplay);
}

function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())].filter(Boolean);
}

async function runSync(context: Context): Promise<void> {
  if (context.demo) return printReport(context, { changed: 0 }, 'The demo is simulated, so there is nothing to sync.');
  const report = await (await import('../../f1/data/feeds/sync.ts')).syncF1(context.options);
  const stored = `Stored ${counted(report.changed, 'new or revised record')}.`;
  printReport(context, report, report.changed > 0 ? stored : 'Nothing new.');
}

async function runImport(context: Context, _flags: unknown, folder: string): Promise<void> {
  if (context.demo) throw new InputError('demo', 'the demo has no store to import into', 'Leave it out.');
  const report = await (await import('../../f1/data/feeds/import.ts')).importF1(folder, context.options);
  const held = `${counted(report.races, 'race')} and ${counted(report.markets, 'market')}`;
  printReport(context, report, `The store holds ${held}; ${counted(report.changed, 'record')} new or revised.`);
}

async function runRoster(context: Context): Promise<void> {
  context.printer.print(rosterViews(marketOf(await loadSnapshot(context))));
}

async function runScore(context: Context, wanted: Partial<RoundKey>): Promise<void> {
  context.printer.print(scoreViews(scoreRound(await loadSnapshot(context), wanted)));
}

async function runCheck(context: Context, flags: BlendSettings): Promise<void> {
  context.printer.print(checkViews(checkData(await loadSnapshot(context), flags)));
}

async function runForecast(context: Context, flags: BlendSettings): Promise<void> {
  context.printer.print(forecastViews(forecast(await loadSnapshot(context), forecastOptions(context, flags))));
}

async function runPrices(context: Context, flags: BlendSettings): Promise<void> {
  const snapshot = await loadSnapshot(context);
  const expected = forecast(snapshot, { ...forecastOptions(context, flags), horizon: context.horizon ?? 1 });
  const outlook = priceOutlook(snapshot, expected);
  if (!outlook.fit.holds) context.printer.warnUnlessText([describeFit(outlook.fit)]);
  context.printer.print(priceViews(expected, outlook));
}

async function runTeams(context: Context, flags: BlendSettings & { budget?: number; top?: number }): Promise<void> {
  const options = { ...forecastOptions(context, flags), budget: flags.budget, top: flags.top };
  context.printer.print(teamsViews(bestTeams(await loadSnapshot(context), options)));
}

function printReport({ printer }: Context, report: object, sentence: string): void {
  printer.print({ text: () => [sentence], json: () => report, csv: () => [report] });
}
