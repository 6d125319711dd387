import { adviseTeam, type TeamAdviceOptions } from '../../../fpl/advice/advise.ts';
import { confidenceOf } from '../../../fpl/advice/confidence.ts';
import { describeMove } from '../../../fpl/advice/describe-move.ts';
import { controlsOf } from '../../../fpl/advice/edits.ts';
import { waits } from '../../../fpl/advice/planning.ts';
import type { Advice, Comparison, SummarisedAdvice } from '../../../fpl/advice/types.ts';
import { matchesSeen } from '../../../fpl/data/matches-seen.ts';
import { wantedPlayers } from '../../../fpl/plan/controls/to-constraints.ts';
import type { Plan } from '../../../fpl/plan/types.ts';
import { isUnlimited } from '../../../fpl/rules/transfers.ts';
import { horizonFor } from '../../../fpl/team/types.ts';
import { sumBy } from '../../../math/statistics.ts';
import type * as shape from '../../shapes/fpl.ts';
import { describeConfidence, scenarioOptions } from '../confidence.ts';
import type { JobContext, Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { outlookOf, read, withProjections } from './data.ts';
import { playersOf } from './players.ts';
import { teamOf } from './team.ts';

/** Only the replies are kept, since the advice itself holds on to its snapshot. */
const answers = new ResultCache<shape.Advice>(8);

export const advice: Task<'fpl/advice'> = async (job) => {
  const { serial } = await read(job);
  return answers.get([serial, job.fpl, job.projections, job.corrections], async () =>
    describe(await adviceFor(job), (await teamOf(job)).warnings),
  );
};

export const confidence: Task<'fpl/confidence'> = async (job, { scenarios }) => {
  const given = await adviceFor(job);
  const { minutes } = (await outlookOf(job)).edits;
  const found = await confidenceOf(given, { ...scenarioOptions(job), scenarios, minutes });
  return describeConfidence(found, (plan) => describeMove(plan, given.problem, given.plans[0]).headline);
};

async function adviceFor(job: JobContext): Promise<SummarisedAdvice> {
  const { snapshot, forecast, team, options } = await planningOf(job);
  return adviseTeam(snapshot, forecast, team, options);
}

interface Planning extends Pick<Advice, 'snapshot' | 'forecast' | 'team'> {
  readonly options: TeamAdviceOptions & { readonly projectionReport?: Advice['projections'] };
}

/**
 * What the saved team's plans are made from.
 * @param wanted Further players whom the user's projections may not drop.
 */
export async function planningOf(job: JobContext, wanted: readonly number[] = []): Promise<Planning> {
  const team = await teamOf(job);
  const outlook = await outlookOf(job, horizonFor(team, undefined));
  const { snapshot } = outlook;
  const controls = { ...controlsOf(outlook.edits, outlook.forecast.gameweeks, team), maxHits: job.fpl.maxHits };
  const needed = [...team.squad.map(({ id }) => id), ...wantedPlayers(snapshot, controls), ...wanted];
  const { forecast, report } = withProjections(job, outlook, needed);
  return { snapshot, forecast, team, options: { seed: job.seed, controls, projectionReport: report } };
}

function describe(advice: SummarisedAdvice, warnings: readonly string[]): shape.Advice {
  const { snapshot, gameweek, forecast, team, plans, summary, comparisons } = advice;
  const squad = team.squad.map(({ id }) => id);
  const named = new Set([...squad, ...plans.flatMap(({ weeks }) => weeks.flatMap((week) => week.squad))]);
  const unlimited = isUnlimited(
    { ...plans[0].weeks[0], chip: team.activeChip, transfers: 0, first: team.beforeFirstDeadline },
    snapshot.rules,
  );
  return {
    summary,
    gameweek: gameweek.id,
    deadline: gameweek.deadline,
    team: {
      ...team,
      squad,
      value: sumBy(team.squad, ({ sellingPrice }) => sellingPrice),
      freeTransfers: unlimited ? null : team.freeTransfers,
    },
    captains: advice.captains,
    plans: plans.map((plan, rank) => describePlan(plan, comparisons[rank], snapshot.rules.hitCost)),
    baseline: plans.some(waits) ? 'waiting' : 'keeping',
    certainty: advice.certainty,
    chips: advice.chips,
    players: playersOf(snapshot, forecast, team).filter(({ id }) => named.has(id)),
    matchesSeen: matchesSeen(snapshot)?.sentence,
    notes: [
      ...warnings,
      ...(advice.projections ? [`Your projections are from ${advice.projections.source}.`] : []),
      ...summary.assumptions,
      "A plan's rating is its expected points with nearer weeks counting more, plus a value for saved transfers, chips and money.",
    ],
  };
}

export function describePlan({ weeks }: Plan, comparison: Comparison, hitCost: number): shape.Plan {
  const { move, points, behind, overWaiting, overHolding } = comparison;
  return {
    headline: move.headline,
    points,
    gain: overWaiting?.rating ?? null,
    gainNow: overHolding?.now ?? null,
    behind,
    weeks: describeWeeks(weeks, hitCost),
  };
}

export function describeWeeks(weeks: Plan['weeks'], hitCost: number): shape.PlanWeek[] {
  return weeks.map((week) => ({ ...week, hitPoints: week.hits * hitCost }));
}
