import { type Advice, adviseTeam, netPoints, waitingPlan } from '../../../fpl/advice/advise.ts';
import { confidenceOf } from '../../../fpl/advice/confidence.ts';
import { matchesSeen } from '../../../fpl/data/matches-seen.ts';
import { moveInBrief } from '../../../fpl/plan/brief.ts';
import type { Controls } from '../../../fpl/plan/controls/schema.ts';
import type { Plan } from '../../../fpl/plan/types.ts';
import { isUnlimited } from '../../../fpl/rules/transfers.ts';
import { sumBy } from '../../../math/statistics.ts';
import type * as shape from '../../shapes/fpl.ts';
import { describeConfidence, scenarioOptions } from '../confidence.ts';
import type { Task, Work } from '../order.ts';
import { Recent } from '../recent.ts';
import { type Outlook, outlookOf, read, withProjections } from './data.ts';
import { playersOf } from './players.ts';
import { teamOf } from './team.ts';

/** Only the replies are kept, since the advice itself holds on to its snapshot. */
const answers = new Recent<shape.Advice>(8);

export const advice: Task<'fpl/advice'> = async (work) => {
  const { serial } = await read(work);
  return answers.get([serial, work.fpl, work.projections], async () => describe(await adviceFor(work)));
};

export const confidence: Task<'fpl/confidence'> = async (work, { scenarios }) => {
  const given = await adviceFor(work);
  const { minutes } = (await outlookOf(work)).edits;
  const found = await confidenceOf(given, { ...scenarioOptions(work), scenarios, minutes });
  return describeConfidence(found, (plan) => moveInBrief(plan, given.problem, given.plans[0]));
};

async function adviceFor(work: Work): Promise<Advice> {
  const team = await teamOf(work);
  // While a free hit is active, the squad that will return is not known.
  const outlook = await outlookOf(work, team.activeChip === 'fh' ? 1 : undefined);
  const { forecast, report } = withProjections(work, outlook, [
    ...team.squad.map(({ id }) => id),
    ...outlook.edits.lock,
  ]);
  const controls = { ...controlsOf(outlook), maxHits: work.fpl.maxHits };
  return { ...adviseTeam(outlook.snapshot, forecast, team, { seed: work.seed, controls }), projections: report };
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

function describe(advice: Advice): shape.Advice {
  const { snapshot, gameweek, forecast, team, plans } = advice;
  const squad = team.squad.map(({ id }) => id);
  const named = new Set([...squad, ...plans.flatMap(({ weeks }) => weeks.flatMap((week) => week.squad))]);
  const unlimited = isUnlimited(
    { ...plans[0].weeks[0], chip: team.activeChip, transfers: 0, first: team.beforeFirstDeadline },
    snapshot.rules,
  );
  return {
    gameweek: gameweek.id,
    deadline: gameweek.deadline,
    team: {
      ...team,
      squad,
      value: sumBy(team.squad, ({ sellingPrice }) => sellingPrice),
      freeTransfers: unlimited ? null : team.freeTransfers,
    },
    plans: plans.map((plan) => describePlan(plan, advice)),
    baseline: waitingPlan(advice) ? 'waiting' : 'keeping',
    certainty: advice.certainty,
    chips: advice.chips,
    players: playersOf(snapshot, forecast).filter(({ id }) => named.has(id)),
    matchesSeen: matchesSeen(snapshot)?.sentence,
    notes: [
      ...projectionNotes(advice),
      ...team.assumptions,
      "A plan's rating is its expected points with nearer weeks counting more, plus a value for saved transfers, chips and money.",
    ],
  };
}

function describePlan(plan: Plan, advice: Advice): shape.Plan {
  const {
    snapshot: { rules },
    holding,
    plans,
  } = advice;
  const baseline = waitingPlan(advice) ?? holding;
  return {
    points: netPoints(plan, rules),
    gain: baseline && plan.objective - baseline.objective,
    gainNow: holding && netPoints(plan, rules, 1) - netPoints(holding, rules, 1),
    behind: plans[0].objective - plan.objective,
    weeks: plan.weeks.map((week) => ({ ...week, hitPoints: week.hits * rules.hitCost })),
  };
}

function projectionNotes({ projections, snapshot }: Advice): string[] {
  if (!projections) return [];
  const { source, weight, matched, missingGameweeks, missingPlayers } = projections;
  const missing = snapshot.players.filter(({ id }) => missingPlayers.includes(id)).map(({ name }) => name);
  return [
    `${source} has ${matched} players, and ${Math.round(100 * weight)}% of the weight.`,
    missingGameweeks.length > 0 && `It lacks gameweek ${missingGameweeks.join(', ')}, so the model stands in there.`,
    missing.length > 0 && `It lacks ${missing.join(', ')}, so the model stands in for them.`,
  ].filter((note) => note !== false);
}
