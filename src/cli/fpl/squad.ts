import { fixed, pounds } from '../../format.ts';
import { checkHorizon } from '../../fpl/advice/advise.ts';
import { pickSquad } from '../../fpl/advice/squad.ts';
import type { SummarisedAdvice } from '../../fpl/advice/types.ts';
import type { Controls } from '../../fpl/plan/controls/schema.ts';
import { riskOf } from '../../fpl/plan/controls/weights.ts';
import { describeSpan } from '../../time.ts';
import { decimal, millions } from '../arguments.ts';
import type { Command } from '../context.ts';
import { localTime, section } from '../format.ts';
import type { Views } from '../printer.ts';
import { addProjectionOptions, addRiskOptions, type ProjectionFlags, readProjectionFlags } from './control-options.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import {
  allNotes,
  flagsSection,
  isProven,
  lineupSection,
  planRecords,
  plansJson,
  pointsSource,
  span,
} from './plan-views.ts';
import { rosterOf } from './roster.ts';
import { keepingForecasts, withSource } from './source.ts';

interface Flags extends ForecastFlags, ProjectionFlags, Pick<Controls, 'risk' | 'aversion'> {
  readonly budget?: number;
  readonly time?: number;
}

export function addSquadCommand(fpl: Command): void {
  const command = fpl
    .command('squad')
    .description('the optimal 15 for the next gameweek, or to keep for --horizon gameweeks')
    .option('--budget <millions>', 'what there is to spend (default: 100)', millions)
    .option('--time <seconds>', 'stop after this long with the best squad so far', decimal(0.1, 3600));
  addForecastOptions(addProjectionOptions(addRiskOptions(command))).handle<Flags>(async (context, flags) => {
    checkHorizon(context.horizon);
    const options = {
      ...(await readForecastOptions(context, flags)),
      ...(await readProjectionFlags(flags)),
      ...(await keepingForecasts(context)),
      budget: flags.budget,
      risk: riskOf(flags),
      seconds: flags.time,
    };
    const advice = await pickSquad(await withSource(context, (source) => source.snapshot()), options);
    if (advice.projections) context.printer.warnUnlessText(allNotes(advice));
    context.printer.print(squadViews(advice));
  });
}

function squadViews(advice: SummarisedAdvice): Views {
  const roster = rosterOf(advice);
  const { snapshot, gameweek, forecast, team } = advice;
  const [plan] = advice.plans;
  const [{ bank, squad }] = plan.weeks;
  const { risk } = advice.problem.settings;
  const points = fixed(advice.comparisons[0].points);
  return {
    text: () => [
      section(
        `The best squad for ${span(forecast.gameweeks)} of ${snapshot.season}`,
        `  Deadline: ${localTime(gameweek.deadline)}, in ${describeSpan(gameweek.deadline - snapshot.asOf)}`,
        `  It costs ${pounds(team.bank - bank)} of ${pounds(team.bank)}, and ${pointsSource(advice)} expects ${points} points of it.`,
        risk && `  Each unit of ${risk.measure} is charged ${risk.aversion} points.`,
        isProven(plan)
          ? '  It is proven optimal for that forecast.'
          : '  Time ran out before a proof, so a better squad may exist.',
      ),
      lineupSection(advice, plan, roster),
      flagsSection(squad, roster),
      allNotes(advice).join('\n'),
    ],
    json: () => plansJson(advice, roster),
    csv: () => planRecords(advice, roster),
  };
}
