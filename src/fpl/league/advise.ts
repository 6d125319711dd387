import { groupBy } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import { withOwnership } from '../advice/captains.ts';
import { certaintyOf } from '../advice/certainty.ts';
import { movesOf, waits } from '../advice/planning.ts';
import { findingsOf, withSmallJson } from '../advice/summary.ts';
import type { Advice, Findings } from '../advice/types.ts';
import type { Entry } from '../data/entry.ts';
import type { League } from '../data/league.ts';
import { buildPlan } from '../plan/build.ts';
import { chipOutlooks } from '../plan/chip-gains.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { searchPlans } from '../plan/search/index.ts';
import type { Plan } from '../plan/types.ts';
import { describeLeague, type LeagueOptions, type LeagueOutlook, simulateLeague } from './outlook.ts';
import { type LeaguePlan, rankByWinning, tiltedProblem } from './tactics.ts';

export interface LeagueAdvice extends Advice {
  /** Likeliest to win the league first, each with different moves this week and with its best captain. */
  readonly plans: readonly LeaguePlan[];
  /** Every plan with every captain that was tried, likeliest to win first. */
  readonly choices: readonly LeaguePlan[];
  readonly league: LeagueOutlook;
}

/** A tilted plan differs from the best in a move or two, which a short search from there finds. */
const TILTED_ITERATIONS = 60_000;

/**
 * Advice ranked again, by the chance of winning a league. Plans that cover the rivals, and plans that differ from them,
 * are tried beside the advice's own. Pass the `minutes` and `place` that the advice had.
 * @throws {PitchwallError} if your team has no public squad yet.
 */
export function adviseForLeague(
  advice: Advice,
  league: League,
  options: LeagueOptions & { readonly you: Entry },
): LeagueAdvice & Findings {
  const { snapshot, forecast, problem } = advice;
  const simulation = simulateLeague(snapshot, forecast, league, options);
  const you = simulation.managers.find(({ contender }) => contender.entry.id === options.you.id);
  if (!you) {
    throw new PitchwallError(
      `Team ${options.you.id} has no public squad yet, so it cannot be ranked in a league. Ask again after its first deadline.`,
    );
  }
  const [from] = advice.plans;
  const effort = { from, iterations: TILTED_ITERATIONS, chips: from.weeks.map(({ chip }) => chip) };
  const tilted = ([1, -1] as const)
    .flatMap((direction) => searchPlans(tiltedProblem(problem, forecast, simulation, you, direction), effort))
    .map(({ weeks }): Plan => ({ ...buildPlan(problem, weeks), bound: from.bound }))
    .filter((plan) => advice.plans.every((known) => movesOf(known) !== movesOf(plan)))
    .map((plan) => withFinalPicks(problem, plan, forecast));
  const candidates = [...groupBy([...advice.plans, ...tilted], movesOf).values()].map(([first]) => first);
  const choices = rankByWinning(problem, forecast, simulation, you, candidates);
  const plans = [...groupBy(choices, movesOf).values()]
    .map(([best]) => best)
    .filter((plan, rank) => rank < advice.plans.length || waits(plan));
  const ranked = { ...advice, plans, chips: chipOutlooks(problem, plans[0]) };
  const findings = findingsOf({ ...ranked, plans: ratedByCost(plans, choices, from) }, choices);
  // What the controls cost was settled before the league had its say.
  const summary = { ...findings.summary, controls: advice.summary?.controls ?? null };
  const outlook = describeLeague(simulation, forecast, league, options.you.id);
  const captains = withOwnership(findings.captains, outlook.ownership);
  return withSmallJson({
    ...ranked,
    ...findings,
    summary,
    captains,
    certainty: certaintyOf(ranked),
    choices,
    league: outlook,
  });
}

/** The plans with objectives that count a change of captain in full, on the scale of the plan that rated highest. */
function ratedByCost(plans: readonly LeaguePlan[], choices: readonly LeaguePlan[], highest: Plan): Plan[] {
  const same = choices.find(
    (each) => movesOf(each) === movesOf(highest) && each.weeks[0].captain === highest.weeks[0].captain,
  );
  const top = highest.objective + (same?.cost ?? 0);
  return plans.map((plan) => ({ ...plan, objective: top - plan.cost }));
}
