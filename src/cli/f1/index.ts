import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import type { RoundKey } from '../../f1/data/archive.ts';
import type { BlendSettings } from '../../f1/forecast/settings.ts';
import { counted } from '../../format.ts';
import { millions, wholeNumber } from '../arguments.ts';
import { addConfidenceOptions } from '../confidence.ts';
import type { Action, Context } from '../context.ts';
import { spanOf } from '../past-options.ts';
import type { Views } from '../printer.ts';
import type { AdviseFlags } from './advise.ts';
import type { BacktestFlags } from './backtest.ts';
import { forecastOptions, withBlendOptions } from './blend-options.ts';
import type { ReplayFlags } from './replay.ts';
import { loadSnapshot } from './session.ts';

const MOST_PLANS = 1000;

/** The demo team's advice. The caller labels it as a demo. */
export async function f1DemoViews(seed?: number): Promise<Views> {
  return (await import('./advise.ts')).demoAdviceViews(seed);
}

/** Each handler loads what it needs, so that other commands start without the store or the feeds. */
export function addF1Commands(f1: Command, action: Action): void {
  f1.command('sync').description('fetch results from Jolpica and prices from F1 Fantasy').action(action(runSync));
  f1.command('import')
    .description('read recorded results and prices')
    .argument('<dir>', 'a folder with ergast/, fantasy/ and f1db/')
    .action(action(runImport));
  f1.command('roster').description('list ids and prices').action(action(runRoster));
  f1.command('score')
    .description("break down a round's points")
    .option('--season <year>', 'default: the latest', wholeNumber(1950, 2100))
    .option('--round <n>', 'default: the latest', wholeNumber(1, 30))
    .action(action(runScore));
  withBlendOptions(f1.command('check').description('report what is stored and how well it scores')).action(
    action(runCheck),
  );
  withBlendOptions(f1.command('forecast').description('expected points in the next races')).action(action(runForecast));
  withBlendOptions(f1.command('backtest').description("set each model's past forecasts against the official points"))
    .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
    .option('--rounds <a-b>', 'such as 5-12, or one round (default: all)', spanOf('round'))
    .option('--forecasts <file>', "write the model's forecasts as CSV")
    .action(
      action<BacktestFlags>(async (context, flags) => (await import('./backtest.ts')).runBacktest(context, flags)),
    );
  withBlendOptions(f1.command('teams').description('the best teams for a budget, with and without chips'))
    .option('--top <n>', 'how many to list (default: 5)', wholeNumber(1, MOST_PLANS))
    .option('--budget <millions>', 'default: 100', millions)
    .action(action(runTeams));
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
  withBlendOptions(addConfidenceOptions(advise)).action(
    action<AdviseFlags>(async (context, flags) => (await import('./advise.ts')).runAdvise(context, flags)),
  );
  withBlendOptions(f1.command('prices').description("each asset's chance of each price move")).action(
    action(runPrices),
  );
  withBlendOptions(
    f1.command('replay').description('play a past season on official prices and points; --weekends defaults to 1000'),
  )
    .option('--season <year>', 'default: the latest with official points', wholeNumber(1950, 2100))
    .option('--no-chips', 'play without chips')
    .action(action<ReplayFlags>(async (context, flags) => (await import('./replay.ts')).runReplay(context, flags)));
}

function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())].filter(Boolean);
}

async function runSync({ demo, options, printer }: Context): Promise<void> {
  if (demo) return printer.print(reportViews({ changed: 0 }, 'The demo is simulated, so there is nothing to sync.'));
  const report = await (await import('../../f1/data/feeds/sync.ts')).syncF1(options);
  printer.print(
    reportViews(
      report,
      report.changed > 0 ? `Stored ${counted(report.changed, 'new or revised record')}.` : 'Nothing new.',
    ),
  );
}

async function runImport({ demo, options, printer }: Context, _flags: unknown, folder: string): Promise<void> {
  if (demo) throw new InputError('demo', 'the demo has no store to import into', 'Leave it out.');
  const report = await (await import('../../f1/data/feeds/import.ts')).importF1(folder, options);
  const { races, markets, changed } = report;
  printer.print(
    reportViews(
      report,
      `The store holds ${counted(races, 'race')} and ${counted(markets, 'market')}; ${counted(changed, 'record')} new or revised.`,
    ),
  );
}

async function runRoster(context: Context): Promise<void> {
  const [{ marketOf }, { rosterViews }] = await Promise.all([
    import('../../f1/data/snapshot.ts'),
    import('./market-views.ts'),
  ]);
  context.printer.print(rosterViews(marketOf(await loadSnapshot(context))));
}

async function runScore(context: Context, wanted: Partial<RoundKey>): Promise<void> {
  const [{ scoreRound }, { scoreViews }] = await Promise.all([
    import('../../f1/data/rounds.ts'),
    import('./result-views.ts'),
  ]);
  context.printer.print(scoreViews(scoreRound(await loadSnapshot(context), wanted)));
}

async function runCheck(context: Context, flags: BlendSettings): Promise<void> {
  const [{ checkData }, { checkViews }] = await Promise.all([
    import('../../f1/backtest/check-data.ts'),
    import('./result-views.ts'),
  ]);
  context.printer.print(checkViews(checkData(await loadSnapshot(context), flags)));
}

async function runForecast(context: Context, flags: BlendSettings): Promise<void> {
  const [{ forecast }, { forecastViews }] = await Promise.all([
    import('../../f1/forecast/index.ts'),
    import('./market-views.ts'),
  ]);
  context.printer.print(forecastViews(forecast(await loadSnapshot(context), forecastOptions(context, flags))));
}

async function runPrices(context: Context, flags: BlendSettings): Promise<void> {
  const [{ forecast }, { priceOutlook }, { describeFit, priceViews }] = await Promise.all([
    import('../../f1/forecast/index.ts'),
    import('../../f1/forecast/prices/outlook.ts'),
    import('./price-views.ts'),
  ]);
  const snapshot = await loadSnapshot(context);
  const expected = forecast(snapshot, { ...forecastOptions(context, flags), horizon: context.horizon ?? 1 });
  const outlook = priceOutlook(snapshot, expected);
  if (!outlook.fit.holds && context.printer.format !== 'text') context.printer.warn(describeFit(outlook.fit));
  context.printer.print(priceViews(expected, outlook));
}

async function runTeams(context: Context, flags: BlendSettings & { budget?: number; top?: number }): Promise<void> {
  const [{ bestTeams }, { teamsViews }] = await Promise.all([
    import('../../f1/advice/advise.ts'),
    import('./plan-views.ts'),
  ]);
  const options = { ...forecastOptions(context, flags), budget: flags.budget, top: flags.top };
  context.printer.print(teamsViews(bestTeams(await loadSnapshot(context), options)));
}

function reportViews(report: object, sentence: string): Views {
  return { text: () => [sentence], json: () => report, csv: () => [report] };
}
