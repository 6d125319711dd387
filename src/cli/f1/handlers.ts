import { InputError } from '../../errors.ts';
import { forecastAssumptions } from '../../f1/advice/assumptions.ts';
import { type BestTeamsOptions, bestTeams } from '../../f1/advice/best-teams.ts';
import { checkData } from '../../f1/backtest/check-data.ts';
import type { RoundKey } from '../../f1/data/archive.ts';
import { scoreRound } from '../../f1/data/rounds.ts';
import { marketOf } from '../../f1/data/snapshot.ts';
import { forecast } from '../../f1/forecast/index.ts';
import { priceOutlook } from '../../f1/forecast/prices/outlook.ts';
import type { BlendSettings } from '../../f1/forecast/settings.ts';
import { counted } from '../../format.ts';
import type { Context } from '../context.ts';
import { forecastOptions } from './blend-options.ts';
import { forecastViews, rosterViews } from './market-views.ts';
import { assumedSection, teamsViews } from './plan-views.ts';
import { describeFit, priceViews } from './price-views.ts';
import { checkViews, scoreViews } from './result-views.ts';
import { loadSnapshot, whatIfOf } from './session.ts';
import type { WhatIfFlags } from './what-if-options.ts';

export { runAdvise } from './advise.ts';
export { runBacktest } from './backtest.ts';
export { runReplay } from './replay.ts';

export async function runSync(context: Context): Promise<void> {
  if (context.demo) return printReport(context, { changed: 0 }, 'The demo is simulated, so there is nothing to sync.');
  const report = await (await import('../../f1/data/feeds/sync.ts')).syncF1(context.options);
  const stored = `Stored ${counted(report.changed, 'new or revised record')}.`;
  printReport(context, report, report.changed > 0 ? stored : 'Nothing new.');
}

export async function runImport(context: Context, _flags: unknown, folder: string): Promise<void> {
  if (context.demo) throw new InputError('demo', 'the demo has no store to import into', 'Leave it out.');
  const report = await (await import('../../f1/data/feeds/import.ts')).importF1(folder, context.options);
  const held = `${counted(report.races, 'race')} and ${counted(report.markets, 'market')}`;
  printReport(context, report, `The store holds ${held}; ${counted(report.changed, 'record')} new or revised.`);
}

export async function runRoster(context: Context): Promise<void> {
  context.printer.print(rosterViews(marketOf(await loadSnapshot(context))));
}

export async function runScore(context: Context, wanted: Partial<RoundKey>): Promise<void> {
  context.printer.print(scoreViews(scoreRound(await loadSnapshot(context), wanted)));
}

export async function runCheck(context: Context, flags: BlendSettings): Promise<void> {
  context.printer.print(checkViews(checkData(await loadSnapshot(context), flags)));
}

export async function runForecast(context: Context, flags: BlendSettings & WhatIfFlags): Promise<void> {
  const snapshot = await loadSnapshot(context);
  const expected = forecast(snapshot, { ...forecastOptions(context, flags), whatIf: whatIfOf(snapshot, flags) });
  context.printer.print(forecastViews(expected, forecastAssumptions(snapshot, expected)));
}

export async function runPrices(context: Context, flags: BlendSettings & WhatIfFlags): Promise<void> {
  const snapshot = await loadSnapshot(context);
  const [horizon, whatIf] = [context.horizon ?? 1, whatIfOf(snapshot, flags)];
  const expected = forecast(snapshot, { ...forecastOptions(context, flags), horizon, whatIf });
  const outlook = priceOutlook(snapshot, expected);
  if (!outlook.fit.holds) context.printer.warnUnlessText([describeFit(outlook.fit)]);
  const views = priceViews(expected, outlook);
  const assumed = assumedSection(forecastAssumptions(snapshot, expected));
  context.printer.print({ ...views, text: () => [...views.text(), assumed] });
}

export async function runTeams(
  context: Context,
  flags: BlendSettings & WhatIfFlags & Pick<BestTeamsOptions, 'budget' | 'top' | 'priceMoves'>,
): Promise<void> {
  const { budget, top, priceMoves } = flags;
  const snapshot = await loadSnapshot(context);
  const options = { ...forecastOptions(context, flags), budget, top, priceMoves, whatIf: whatIfOf(snapshot, flags) };
  context.printer.print(teamsViews(bestTeams(snapshot, options)));
}

function printReport({ printer }: Context, report: object, sentence: string): void {
  printer.print({ text: () => [sentence], json: () => report, csv: () => [report] });
}
