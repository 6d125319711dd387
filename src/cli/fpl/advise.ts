import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import { type AdviceOptions, advise, checkHorizon } from '../../fpl/advise.ts';
import { confidenceOf } from '../../fpl/confidence.ts';
import { adviseForLeague } from '../../fpl/league/advise.ts';
import { checkLeagueOptions } from '../../fpl/league/outlook.ts';
import { leagueIdOf } from '../../fpl/league/reference.ts';
import { moveInBrief } from '../../fpl/plan/brief.ts';
import { writeProblemFile } from '../../fpl/problem-file.ts';
import type { TeamReference } from '../../fpl/team/reference.ts';
import { readTeamReference } from '../../fpl/team/reference.ts';
import { decimal } from '../arguments.ts';
import { addConfidenceOptions, type ConfidenceFlags, scenarioOptions } from '../confidence.ts';
import type { Action, Context } from '../context.ts';
import type { Views } from '../printer.ts';
import { adviceViews } from './advice-views.ts';
import {
  addLimitOptions,
  addProjectionOptions,
  addWeightOptions,
  type ControlFlags,
  type ProjectionFlags,
  readControlFlags,
  readProjectionFlags,
} from './control-options.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import { projectionNotes } from './plan-views.ts';
import { withSource } from './source.ts';

interface Flags extends ForecastFlags, ControlFlags, ProjectionFlags, ConfidenceFlags {
  readonly team?: string;
  readonly league?: string;
  readonly time?: number;
  readonly prove?: boolean;
  readonly writeProblem?: string;
}

/** Enough for the chance of beating holding, which rests on the sum of many players' variances. */
const ROUGH_SIMULATIONS = 200;

export function addAdviseCommand(fpl: Command, action: Action): void {
  const command = fpl
    .command('advise')
    .description("this deadline's best transfers, chip, line-up and captain for your team")
    .option('--team <id|url|file>', "your team's id, the address of its Points page, or a saved my-team file")
    .option('--league <id|url>', 'rank plans and captains by the chance of winning this classic league')
    .option('--time <seconds>', 'improve the plan for this long, or until Ctrl-C', decimal(0.1, 3600))
    .option('--prove', 'go on to the optimum over all players, and report the bound')
    .option('--write-problem <file>', 'save the problem, for "fpl solve"');
  addForecastOptions(addProjectionOptions(addWeightOptions(addLimitOptions(addConfidenceOptions(command))))).action(
    action<Flags>(async (context, flags) => context.printer.print(await askAdvice(context, flags))),
  );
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
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  const lengthy = flags.time !== undefined || flags.prove;
  const controls = await readControlFlags(flags);
  const options: AdviceOptions = {
    ...(await readForecastOptions(context, flags)),
    ...(await readProjectionFlags(flags)),
    controls,
    simulations: flags.simulations ?? (controls.risk ? undefined : ROUGH_SIMULATIONS),
    seconds: flags.time,
    prove: flags.prove,
    signal: interrupt.signal,
    onProblem: async (problem) => {
      if (flags.writeProblem !== undefined) await writeProblemFile(flags.writeProblem, problem);
      // Until now, and at a second press, Ctrl-C ends the program as usual.
      if (lengthy) process.once('SIGINT', stop);
    },
    onPlan: lengthy ? reportProgress(context) : undefined,
  };
  const race = flags.league === undefined ? undefined : leagueRace(flags.league, team, options);
  const advice = await withSource(context, async (source) => {
    const league = race && (await source.league(race.league));
    const plain = await advise(source, team, options).finally(() => process.off('SIGINT', stop));
    return league ? adviseForLeague(plain, league, { ...options, you: await source.entry(race.team) }) : plain;
  });
  if (context.printer.format !== 'text') for (const note of projectionNotes(advice)) context.printer.warn(note);
  const scenarios = scenarioOptions(context, flags);
  return adviceViews(advice, scenarios && (await confidenceOf(advice, { ...options, ...scenarios })));
}

/** Checked before the store is opened. */
function leagueRace(typed: string, team: TeamReference, options: AdviceOptions): { league: number; team: number } {
  if (typeof team === 'object') throw new InputError("--league: a saved file has no points. Give your team's id.");
  if (options.projections) {
    throw new InputError('--league: it needs whole matches, which projections do not give. Leave out one of them.');
  }
  checkLeagueOptions(options);
  return { league: leagueIdOf(typed, '--league'), team };
}

/** Shows the first plan, and each better one that changes this week's moves. */
function reportProgress({ printer }: Context): AdviceOptions['onPlan'] {
  let shown: string | undefined;
  return (plan, problem) => {
    const brief = moveInBrief(plan, problem);
    if (shown === undefined)
      printer.note(`First plan: ${brief}. Looking for better; Ctrl-C stops with the best so far.`);
    else if (brief !== shown) printer.note(`Better: ${brief}.`);
    shown = brief;
  };
}
