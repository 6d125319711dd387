import { type Command, Option } from 'commander';
import { InputError } from '../../errors.ts';
import { type Advice, checkHorizon, netPoints } from '../../fpl/advise.ts';
import { RISK_MEASURES, type RiskAversion } from '../../fpl/plan/types.ts';
import { pickSquad } from '../../fpl/squad.ts';
import { decimal, millions } from '../arguments.ts';
import type { Action } from '../context.ts';
import { pounds, section } from '../format.ts';
import type { Views } from '../printer.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import { deadlineLine, flagsSection, lineupSection, notes, planRecords, plansJson, span } from './plan-views.ts';
import { rosterOf } from './roster.ts';
import { withSource } from './source.ts';

interface Flags extends ForecastFlags {
  readonly budget?: number;
  readonly risk?: RiskAversion['measure'];
  readonly aversion?: number;
  readonly time?: number;
}

/** Each takes about half a point from a typical starter, whose variance is near 10 and downside deviation near 2. */
const DEFAULT_AVERSION = { variance: 0.05, downside: 0.25 } as const;

/** A gap smaller than this is the solver's rounding. */
const PROVEN_GAP = 1e-4;

export function addSquadCommand(fpl: Command, action: Action): void {
  addForecastOptions(
    fpl.command('squad').description('the optimal 15 for the next gameweek, or to keep for --horizon gameweeks'),
  )
    .option('--budget <millions>', 'what there is to spend (default: 100)', millions)
    .addOption(new Option('--risk <measure>', 'prefer steadier players, by this measure').choices(RISK_MEASURES))
    .option(
      '--aversion <points>',
      `points given up per unit of risk (default: ${DEFAULT_AVERSION.variance} for variance, ${DEFAULT_AVERSION.downside} for downside)`,
      decimal(0, 10),
    )
    .option('--time <seconds>', 'stop after this long with the best squad so far', decimal(0.1, 3600))
    .action(
      action<Flags>(async (context, flags) => {
        checkHorizon(context.horizon);
        const risk = readRisk(flags);
        const options = {
          ...(await readForecastOptions(context, flags)),
          budget: flags.budget,
          risk,
          seconds: flags.time,
        };
        const snapshot = await withSource(context, (source) => source.snapshot());
        context.printer.print(squadViews(await pickSquad(snapshot, options), risk));
      }),
    );
}

function readRisk({ risk, aversion }: Flags): RiskAversion | undefined {
  if (risk) return { measure: risk, aversion: aversion ?? DEFAULT_AVERSION[risk] };
  if (aversion === undefined) return undefined;
  throw new InputError(
    '--aversion: there is no measure of risk to apply it to. Add --risk variance or --risk downside.',
  );
}

function squadViews(advice: Advice, risk: RiskAversion | undefined): Views {
  const roster = rosterOf(advice);
  const { snapshot, forecast, team } = advice;
  const [plan] = advice.plans;
  const [{ bank, squad }] = plan.weeks;
  const gap = (plan.bound ?? Number.POSITIVE_INFINITY) - plan.objective;
  const points = netPoints(plan, snapshot.rules).toFixed(1);
  return {
    text: () => [
      section(
        `The best squad for ${span(forecast.gameweeks)} of ${snapshot.season}`,
        deadlineLine(advice),
        `  It costs ${pounds(team.bank - bank)} of ${pounds(team.bank)}, and the ${forecast.model} model expects ${points} points of it.`,
        risk && `  Each unit of ${risk.measure} is charged ${risk.aversion} points.`,
        gap < PROVEN_GAP
          ? '  It is proven optimal for that forecast.'
          : '  Time ran out before a proof, so a better squad may exist.',
      ),
      lineupSection(advice, plan, roster),
      flagsSection(squad, roster),
      notes(advice).join('\n'),
    ],
    json: () => plansJson(advice, roster),
    csv: () => planRecords(advice, roster),
  };
}
