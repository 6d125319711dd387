import { adviseTeam } from '../../../fpl/advice/advise.ts';
import { confidenceOf } from '../../../fpl/advice/confidence.ts';
import { describeMove } from '../../../fpl/advice/describe-move.ts';
import { waits } from '../../../fpl/advice/planning.ts';
import type { Comparison, SummarisedAdvice } from '../../../fpl/advice/types.ts';
import { matchesSeen } from '../../../fpl/data/matches-seen.ts';
import type { Controls } from '../../../fpl/plan/controls/schema.ts';
import type { Plan } from '../../../fpl/plan/types.ts';
import { isUnlimited } from '../../../fpl/rules/transfers.ts';
import { sumBy } from '../../../math/statistics.ts';
import type * as shape from '../../shapes/fpl.ts';
import { describeConfidence, scenarioOptions } from '../confidence.ts';
import type { JobContext, Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { type Outlook, outlookOf, read, withProjections } from './data.ts';
import { playersOf } from './players.ts';
import { teamOf } from './team.ts';

/** Only the replies are kept, since the advice itself holds on to its snapshot. */
const answers = new ResultCache<shape.Advice>(8);

export const advice: Task<'fpl/advice'> = async (job) => {
  const { serial } = await read(job);
  return answers.get([serial, job.fpl, job.projections], async () =>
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
  const team = await teamOf(job);
  // While a free hit is active, the squad that will return is not known.
  const outlook = await outlookOf(job, team.activeChip === 'fh' ? 1 : undefined);
  const { forecast, report } = withProjections(job, outlook, [
    ...team.squad.map(({ id }) => id),
    ...outlook.edits.lock,
  ]);
  const controls = { ...controlsOf(outlook), maxHits: job.fpl.maxHits };
  return adviseTeam(outlook.snapshot, forecast, team, { seed: job.seed, controls, projectionReport: report });
}

/** A chip that is set for a week beyond the horizon is kept until then. */
function controlsOf({ edits: { lock, ban, chips }, forecast: { gameweeks } }: Outlook): Controls {
  const timings = Object.entries(chips).map(([chip, week]) => ({
    chip,
    weeks: gameweeks.filter((each) => each === week),
  }));
  const [forced, kept] = [
    timings.filter(({ weeks }) => weeks.length > 0),
    timings.filter(({ weeks }) => weeks.length === 0),
  ];
  return {
    lock,
    ban,
    forceChips: Object.fromEntries(forced.map(({ chip, weeks }) => [chip, weeks])),
    forbidChips: Object.fromEntries(kept.map(({ chip }) => [chip, gameweeks])),
  };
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
    plans: plans.map((plan, rank) => describePlan(plan, comparisons[rank], snapshot.rules.hitCost)),
    baseline: plans.some(waits) ? 'waiting' : 'keeping',
    certainty: advice.certainty,
    chips: advice.chips,
    players: playersOf(snapshot, forecast).filter(({ id }) => named.has(id)),
    matchesSeen: matchesSeen(snapshot)?.sentence,
    notes: [
      ...warnings,
      ...(advice.projections ? [`Your projections are from ${advice.projections.source}.`] : []),
      ...summary.assumptions,
      "A plan's rating is its expected points with nearer weeks counting more, plus a value for saved transfers, chips and money.",
    ],
  };
}

function describePlan({ weeks }: Plan, comparison: Comparison, hitCost: number): shape.Plan {
  const { move, points, behind, overWaiting, overHolding } = comparison;
  return {
    headline: move.headline,
    points,
    gain: overWaiting?.rating ?? null,
    gainNow: overHolding?.now ?? null,
    behind,
    weeks: weeks.map((week) => ({ ...week, hitPoints: week.hits * hitCost })),
  };
}
