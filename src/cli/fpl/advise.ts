import { InputError } from '../../errors.ts';
import { type AdviceOptions, advise, checkHorizon } from '../../fpl/advice/advise.ts';
import { confidenceOf } from '../../fpl/advice/confidence.ts';
import { describeMove } from '../../fpl/advice/describe-move.ts';
import { leagueIdOf } from '../../fpl/data/league-reference.ts';
import { adviseForLeague } from '../../fpl/league/advise.ts';
import { checkLeagueOptions } from '../../fpl/league/outlook.ts';
import { writeProblemFile } from '../../fpl/plan/problem-file.ts';
import { checkCorrections } from '../../fpl/team/corrections.ts';
import { isSavedTeam, type TeamReference } from '../../fpl/team/reference.ts';
import type { Corrections, NamedTransfer, RememberedTeam } from '../../fpl/team/types.ts';
import { addTransfers, decimal } from '../arguments.ts';
import { addConfidenceOptions, type ConfidenceFlags, scenarioOptions } from '../confidence.ts';
import type { Command, Context } from '../context.ts';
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
import { addCorrectionOptions } from './correction-options.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import { remember, requiredTeam } from './own-team.ts';
import { allNotes } from './plan-views.ts';
import { keepingForecasts, withSource } from './source.ts';

interface Flags extends ForecastFlags, ControlFlags, ProjectionFlags, ConfidenceFlags, Corrections {
  readonly team?: string;
  readonly try?: readonly NamedTransfer[];
  readonly full?: boolean;
  readonly league?: string;
  readonly time?: number;
  readonly prove?: boolean;
  readonly writeProblem?: string;
}

/** Enough for a league, whose chances rest on the sum of many players' draws, and quicker than the default. */
const LEAGUE_SIMULATIONS = 200;

export function addAdviseCommand(fpl: Command): void {
  const command = fpl
    .command('advise')
    .description("this deadline's best transfers, chip, line-up and captain for your team")
    .argument(
      '[team]',
      "your team's id, the address of its Points page, or a saved my-team file (default: the last id)",
    )
    .option('--team <id|url|file>', 'the same, as an option')
    .option(
      '--try <out:in>',
      "the best plan that starts with this; repeat it for all of this week's moves",
      addTransfers,
    )
    .option('--full', 'every table: all plans, the weeks ahead, chips and your squad')
    .option('--league <id|url>', 'rank plans and captains by the chance of winning this classic league')
    .option('--time <seconds>', 'improve the plan for this long, or until Ctrl-C', decimal(0.1, 3600))
    .option('--prove', 'go on to the optimum over all players, and report the bound')
    .option('--write-problem <file>', 'save the problem, for "fpl solve"');
  addForecastOptions(
    addProjectionOptions(addWeightOptions(addLimitOptions(addConfidenceOptions(addCorrectionOptions(command))))),
  ).handle<Flags>(async (context, flags, team?: string) => {
    if (team !== undefined && flags.team !== undefined && team !== flags.team) {
      throw new InputError('team', `two teams were given, "${team}" and "${flags.team}"`, 'Give one.');
    }
    context.printer.print(await askAdvice(context, { ...flags, team: team ?? flags.team }));
  });
}

/** The advice for the demo's manager. */
export function demoAdvice(context: Context): Promise<Views> {
  return askAdvice({ ...context, demo: true }, {});
}

async function askAdvice(context: Context, flags: Flags): Promise<Views> {
  checkHorizon(context.horizon);
  const how = `Run "${context.command} fpl advise ID" with its id, its address or a saved file, or try --demo.`;
  const team = await requiredTeam(context, flags.team, how);
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  const lengthy = flags.time !== undefined || flags.prove;
  const controls = await readControlFlags(flags);
  const options: AdviceOptions = {
    ...(await readForecastOptions(context, flags)),
    ...(await readProjectionFlags(flags)),
    ...(await keepingForecasts(context)),
    ...checkCorrections(flags),
    try: flags.try,
    controls,
    simulations: flags.simulations ?? (flags.league === undefined || controls.risk ? undefined : LEAGUE_SIMULATIONS),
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
  if (!isSavedTeam(team)) await remember(context, { id: idOf(team), season: advice.snapshot.season });
  if (advice.projections) context.printer.warnUnlessText(allNotes(advice));
  const scenarios = scenarioOptions(context, flags);
  const confidence = scenarios && (await confidenceOf(advice, { ...options, ...scenarios }));
  return adviceViews(advice, { full: flags.full, confidence });
}

function idOf(team: number | RememberedTeam): number {
  return typeof team === 'number' ? team : team.id;
}

/** Checked before the store is opened. */
function leagueRace(
  typed: string,
  team: TeamReference | RememberedTeam,
  options: AdviceOptions,
): { league: number; team: number } {
  if (isSavedTeam(team)) throw new InputError('league', 'a saved file has no points', "Give your team's id.");
  if (options.projections) {
    throw new InputError('league', 'it needs whole matches, which projections do not give', 'Leave out one of them.');
  }
  checkLeagueOptions(options);
  return { league: leagueIdOf(typed, '--league'), team: idOf(team) };
}

/** Shows the first plan, and each better one that changes this week's moves. */
function reportProgress({ printer }: Context): AdviceOptions['onPlan'] {
  let shown: string | undefined;
  return (plan, problem) => {
    const brief = describeMove(plan, problem).headline;
    if (shown === undefined)
      printer.note(`First plan: ${brief}. Looking for better; Ctrl-C stops with the best so far.`);
    else if (brief !== shown) printer.note(`Better: ${brief}.`);
    shown = brief;
  };
}
