import type { Certainty } from '../../confidence.ts';
import { InputError } from '../../errors.ts';
import { dollars } from '../../format.ts';
import { lockedRace, marketOf, type Snapshot } from '../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { ruleFit } from '../forecast/prices/fit.ts';
import type { Forecast } from '../forecast/types.ts';
import { adviseFinalFix, type FinalFixAdvice } from '../plan/final-fix.ts';
import { checkHorizon, type Planning, planRaces, revalue, topOf } from '../plan/planner.ts';
import { bestPlans } from '../plan/plans.ts';
import { positionOf } from '../plan/position.ts';
import { teamAfter, teamAfterFinalFix } from '../plan/team-after.ts';
import type { Plan, PlanOptions, RacePlan, TeamChip } from '../plan/types.ts';
import { STARTING_BUDGET } from '../rules/seasons.ts';
import type { Team } from '../team/types.ts';
import { certaintyOf } from './certainty.ts';
import type { Assets } from './describe-move.ts';
import {
  controlLabels,
  type FreePlanning,
  type Summary,
  summariseFinalFix,
  summarisePlans,
  summariseSeasonEnd,
} from './summary.ts';

export interface AdviceOptions extends Omit<ForecastOptions, 'locked'>, PlanOptions {}

/** A plan set against the best one, and against `hold`. The gains are null if there is no `hold`. */
export interface Margin {
  readonly behind: number;
  readonly gain: number | null;
  /** In the coming round alone. */
  readonly gainNow: number | null;
  /** The part of `gain` that is what price rises can buy later. */
  readonly gainFromPrices: number;
}

export interface Advice extends Planning {
  /** The decision before the next deadline: Final Fix while that is open, and otherwise the best plan's first round. */
  readonly summary: Summary;
  readonly assets: Assets;
  /** In the order of `plans`. */
  readonly margins: readonly Margin[];
  /** Of the races planned. During the season's last round there are none, and it is that round's. */
  readonly forecast: Forecast;
  readonly team: Team;
  /** The best move against holding; null if either is ruled out. */
  readonly certainty: Certainty | null;
  /** Between qualifying and the race, for a team that can play the chip. */
  readonly finalFix: FinalFixAdvice | null;
  /** Whether a round is between qualifying and its race, so that prices will move before the plans can be followed. */
  readonly isUnderWay: boolean;
  /** The team once the advice is taken: the best plan's first round or, while a round is under way, its Final Fix. */
  readonly teamAfter: Team;
}

export interface BestTeams {
  readonly assets: Assets;
  readonly forecast: Forecast;
  readonly budget: number;
  /** With the 2x boost and no chip. */
  readonly plans: readonly Plan[];
  /** With a chip played in the next race. */
  readonly chips: Readonly<Record<TeamChip, readonly Plan[]>>;
}

export interface BestTeamsOptions extends Omit<ForecastOptions, 'locked'>, Pick<PlanOptions, 'top'> {
  /** In tenths of a million. Default: 1000. */
  readonly budget?: number;
}

/** The best transfers, boosts and chips for the next races and, after qualifying, whether to play Final Fix. */
export function advise(snapshot: Snapshot, team: Team, options: AdviceOptions = {}): Advice {
  return adviseTeams(snapshot, [team], options)[0];
}

/** `advise` for several teams, each planned by itself on one forecast. */
export function adviseTeams(snapshot: Snapshot, teams: readonly Team[], options: AdviceOptions = {}): Advice[] {
  checkHorizon(options.horizon ?? 1);
  const locked = lockedRace(snapshot) && forecast(snapshot, { ...options, locked: true, horizon: 1 });
  const isLastRound = locked !== undefined && snapshot.upcoming.length === 0;
  const expected = isLastRound ? locked : forecast(snapshot, options);
  const assets = assetsOf(snapshot);
  const top = topOf(options);
  return teams.map((team): Advice => {
    const finalFix = locked ? adviseFinalFix(snapshot, locked, team, options) : null;
    const fixed = locked && finalFix?.play ? teamAfterFinalFix(team, locked.races[0]) : team;
    // The summary names the next best move, however few plans are listed.
    const ranked = isLastRound
      ? nothingToPlan(snapshot, locked, team, options)
      : planRaces(snapshot, expected, fixed, { ...options, top: Math.max(2, top) });
    const planning = { ...ranked, plans: ranked.plans.slice(0, top) };
    const summarise = (): Omit<Summary, 'assumptions'> => {
      if (locked && finalFix) {
        const free = adviseFinalFix(snapshot, locked, uncontrolled(team), uncontrolled(options)) ?? finalFix;
        return summariseFinalFix({ forecast: locked, assets }, finalFix, free, controlLabels(ranked.position, assets));
      }
      if (isLastRound) return summariseSeasonEnd(locked.races[0]);
      const labels = controlLabels(ranked.position, assets, options.play);
      const free =
        labels.length > 0
          ? planFreely(snapshot, expected, team, options, ranked.plans[0])
          : { ...ranked, chosen: ranked.plans[0] };
      return summarisePlans({ ...ranked, forecast: expected, assets }, free, labels);
    };
    const advice = {
      ...planning,
      assets,
      margins: planning.plans.map((plan) => marginOf(plan, planning)),
      forecast: expected,
      team,
      certainty: certaintyOf(expected, planning.plans, planning.hold),
      finalFix,
      isUnderWay: locked !== undefined,
      teamAfter: locked
        ? fixed
        : teamAfter(team, expected.races[0], planning.plans[0].rounds[0], planning.freeTransfers),
    };
    return { summary: { ...summarise(), assumptions: assumptionsOf(snapshot, advice, options) }, ...advice };
  });
}

/** The exact best teams to buy from scratch and keep for the horizon. */
export function bestTeams(snapshot: Snapshot, options: BestTeamsOptions = {}): BestTeams {
  const { budget = STARTING_BUDGET } = options;
  const expected = forecast(snapshot, options);
  const under = (chip: TeamChip | null): Plan[] =>
    bestPlans(expected, { budget, chip, owned: [], freeTransfers: 0, transferPenalty: 0 }, topOf(options));
  const plans = under(null);
  if (plans.length === 0)
    throw new InputError('budget', `${dollars(budget)} buys no full team`, 'Give a larger budget.');
  const chips = { extraBoost: under('extraBoost'), noNegative: under('noNegative'), limitless: under('limitless') };
  return { forecast: expected, assets: assetsOf(snapshot), budget, plans, chips };
}

function assetsOf(snapshot: Snapshot): Assets {
  return Object.fromEntries(marketOf(snapshot).assets.map((asset) => [asset.id, asset]));
}

function uncontrolled<Orders extends Team | PlanOptions>(orders: Orders): Orders {
  return { ...orders, locks: [], bans: [], play: undefined };
}

function planFreely(
  snapshot: Snapshot,
  expected: Forecast,
  team: Team,
  options: PlanOptions,
  chosen: RacePlan,
): FreePlanning {
  const free = planRaces(snapshot, expected, uncontrolled(team), uncontrolled(options));
  return { ...free, chosen: revalue(snapshot, expected, chosen, free, options) };
}

function marginOf(plan: RacePlan, { plans: [best], hold }: Planning): Margin {
  return {
    behind: best.expectedPoints - plan.expectedPoints,
    gain: hold && plan.expectedPoints - hold.expectedPoints,
    gainNow: hold && plan.rounds[0].expectedPoints - hold.rounds[0].expectedPoints,
    gainFromPrices: hold ? plan.budgetPoints - hold.budgetPoints : 0,
  };
}

function assumptionsOf(snapshot: Snapshot, advice: Omit<Advice, 'summary'>, options: PlanOptions): string[] {
  const { forecast, plans, priceRule, finalFix, isUnderWay, team, assets } = advice;
  const [{ round }] = forecast.races;
  const pricedFor = marketOf(snapshot).round;
  const isPlanned = plans.length > 0;
  return [
    isPlanned && isUnderWay && `A round is under way, so prices will move before round ${round}.`,
    isPlanned && !isUnderWay && pricedFor !== round && `Prices are those of round ${pricedFor}, the newest stored.`,
    isPlanned &&
      !priceRule.holds &&
      'Prices do not fit the price rule, so each is expected to drift as it has this season.',
    isUnderWay &&
      !finalFix &&
      'No advice on Final Fix: it is used or closed, this round has its chip, or the model is not race.',
    finalFix &&
      team.boost === undefined &&
      `The 2x is taken to be on ${assets[finalFix.boost].name}, your dearest driver.`,
    options.chips === false && 'No chip is planned.',
  ].filter((sentence) => typeof sentence === 'string');
}

function nothingToPlan(
  snapshot: Snapshot,
  { races: [race] }: Forecast,
  team: Team,
  { locks, bans }: PlanOptions,
): Planning {
  const position = positionOf(snapshot, race, team, { locks, bans });
  return {
    plans: [],
    hold: null,
    chips: [],
    position,
    budget: position.budget,
    freeTransfers: 0,
    priceRule: ruleFit(snapshot),
  };
}
