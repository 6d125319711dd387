import type { Certainty } from '../../confidence.ts';
import { InputError } from '../../errors.ts';
import { lockedRace, marketOf, type Snapshot } from '../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { ruleFit } from '../forecast/prices/fit.ts';
import type { Forecast } from '../forecast/types.ts';
import { adviseFinalFix, type FinalFixAdvice } from '../plan/final-fix.ts';
import { checkHorizon, type Planning, planRaces, revalue, topOf } from '../plan/planner.ts';
import { positionOf } from '../plan/position.ts';
import { teamAfter, teamAfterFinalFix } from '../plan/team-after.ts';
import type { PlanOptions, RacePlan } from '../plan/types.ts';
import type { NamedTransfer, Team } from '../team/types.ts';
import { forecastAssumptions, openingAssumptions, priceAssumptions, sentencesOf } from './assumptions.ts';
import { certaintyOf } from './certainty.ts';
import { type Assets, assetsOf } from './describe-move.ts';
import { type Grounds, planSavedRound } from './saved-round.ts';
import {
  controlLabels,
  type FreePlanning,
  type Summary,
  summariseFinalFix,
  summarisePlans,
  summariseSavedRound,
  summariseSeasonEnd,
} from './summary.ts';
import { describeTried, planTrying, type Tried, triedLineups } from './try-move.ts';

export interface AdviceOptions extends Omit<ForecastOptions, 'locked'>, Omit<PlanOptions, 'startWith'> {
  /** A move of the manager's own: all of the next round's transfers. The best plan that starts so is given as `tried`. */
  readonly try?: readonly NamedTransfer[];
}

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
  /** With `try`, for a team that can make the move; and the team once it is made. */
  readonly tried?: Tried & { readonly teamAfter: Team };
}

interface Forecasts extends Grounds {
  /** Of the round under way. */
  readonly locked?: Forecast;
}

/** The best transfers, boosts and chips for the next races and, after qualifying, whether to play Final Fix. */
export function advise(snapshot: Snapshot, team: Team, options: AdviceOptions = {}): Advice {
  return adviseTeams(snapshot, [team], options)[0];
}

/** `advise` for several teams, each planned by itself on one forecast. */
export function adviseTeams(snapshot: Snapshot, teams: readonly Team[], options: AdviceOptions = {}): Advice[] {
  checkHorizon(options.horizon ?? 1);
  const underWay = lockedRace(snapshot);
  // Two forecasts are made during a round, and a what-if that names no round is about that one.
  const whatIf = options.whatIf && { ...options.whatIf, round: options.whatIf.round ?? underWay?.round };
  const locked = underWay && forecast(snapshot, { ...options, whatIf, locked: true, horizon: 1 });
  const isLastRound = locked !== undefined && snapshot.upcoming.length === 0;
  const expected = isLastRound ? locked : forecast(snapshot, { ...options, whatIf });
  // The summary names the next best move, however few plans are listed.
  const grounds = { snapshot, forecast: expected, options: { ...options, top: Math.max(2, topOf(options)) } };
  const transfers = options.try ?? [];
  if (isLastRound && transfers.length > 0) {
    throw new InputError('try', "the season's last round has locked", 'Leave it out.');
  }
  const lineups = transfers.length === 0 ? [] : triedLineups(teams, transfers, grounds);
  return teams.map((team, index) => adviseTeam(team, lineups[index], { ...grounds, locked }, topOf(options)));
}

function adviseTeam(team: Team, lineup: readonly number[] | undefined, grounds: Forecasts, top: number): Advice {
  const { snapshot, forecast: expected, locked, options } = grounds;
  const isLastRound = locked === expected;
  const assets = assetsOf(snapshot);
  const finalFix = locked ? adviseFinalFix(snapshot, locked, team, options) : null;
  const fixed = locked && finalFix?.play ? teamAfterFinalFix(team, locked.races[0]) : team;
  const { isSettled, tried, ...ranked } = isLastRound
    ? nothingToPlan(team, grounds)
    : rankPlans(fixed, lineup, grounds);
  const planning = { ...ranked, plans: ranked.plans.slice(0, top) };
  const [best] = ranked.plans;
  const summarise = (): Omit<Summary, 'assumptions'> => {
    if (locked && finalFix) {
      const free = adviseFinalFix(snapshot, locked, uncontrolled(team), uncontrolled(options)) ?? finalFix;
      return summariseFinalFix({ forecast: locked, assets }, finalFix, free, controlLabels(ranked.position, assets));
    }
    if (isLastRound) return summariseSeasonEnd(expected.races[0]);
    if (isSettled) return summariseSavedRound({ ...ranked, forecast: expected, assets });
    const labels = controlLabels(ranked.position, assets, options.play);
    const free = labels.length > 0 ? planFreely(team, best, grounds) : { ...ranked, chosen: best };
    return summarisePlans({ ...ranked, forecast: expected, assets }, free, labels);
  };
  const after = (plan: RacePlan): Team =>
    locked ? fixed : teamAfter(team, expected.races[0], plan.rounds[0], planning.freeTransfers);
  const advice = {
    ...planning,
    assets,
    margins: planning.plans.map((plan) => marginOf(plan, planning)),
    forecast: expected,
    team,
    certainty: certaintyOf(expected, planning.plans, planning.hold),
    finalFix,
    isUnderWay: locked !== undefined,
    teamAfter: after(best),
    ...(tried && { tried: { ...describeTried(tried, best, { ...ranked, assets }), teamAfter: after(tried) } }),
  };
  return { summary: { ...summarise(), assumptions: assumptionsOf(advice, grounds) }, ...advice };
}

type Ranking = Planning & { readonly isSettled?: boolean };

function rankPlans(team: Team, lineup: readonly number[] | undefined, grounds: Grounds): Ranking {
  const { snapshot, forecast, options } = grounds;
  const planning = lineup ? planTrying(team, lineup, grounds) : planRaces(snapshot, forecast, team, options);
  return team.saved && planning.position.isSaved ? planSavedRound(planning, team.saved, grounds) : planning;
}

function uncontrolled<Orders extends Team | PlanOptions>(orders: Orders): Orders {
  return { ...orders, locks: [], bans: [], play: undefined };
}

function planFreely(team: Team, chosen: RacePlan, { snapshot, forecast, options }: Grounds): FreePlanning {
  const free = rankPlans(uncontrolled(team), undefined, { snapshot, forecast, options: uncontrolled(options) });
  return { ...free, chosen: revalue(snapshot, forecast, chosen, free, options) };
}

function marginOf(plan: RacePlan, { plans: [best], hold }: Planning): Margin {
  return {
    behind: best.expectedPoints - plan.expectedPoints,
    gain: hold && plan.expectedPoints - hold.expectedPoints,
    gainNow: hold && plan.rounds[0].expectedPoints - hold.rounds[0].expectedPoints,
    gainFromPrices: hold ? plan.budgetPoints - hold.budgetPoints : 0,
  };
}

function assumptionsOf(advice: Omit<Advice, 'summary'>, { snapshot, options, locked }: Forecasts): string[] {
  const { forecast, plans, priceRule, finalFix, isUnderWay, team, assets } = advice;
  const [{ round }] = forecast.races;
  const pricedFor = marketOf(snapshot).round;
  const isPlanned = plans.length > 0;
  return sentencesOf(
    ...forecastAssumptions(snapshot, { whatIf: locked?.whatIf ?? forecast.whatIf }),
    ...openingAssumptions(team, round, advice.budget),
    isPlanned && isUnderWay && `A round is under way, so prices will move before round ${round}.`,
    isPlanned && !isUnderWay && pricedFor !== round && `Prices are those of round ${pricedFor}, the newest stored.`,
    ...(isPlanned ? priceAssumptions(snapshot, priceRule) : []),
    isUnderWay &&
      !finalFix &&
      'No advice on Final Fix: it is used or closed, this round has its chip, or the model is not race.',
    finalFix &&
      team.boost === undefined &&
      `The 2x is taken to be on ${assets[finalFix.boost].name}, your dearest driver.`,
    options.chips === false && 'No chip is planned.',
  );
}

function nothingToPlan(team: Team, { snapshot, forecast, options: { locks, bans } }: Grounds): Ranking {
  const position = positionOf(snapshot, forecast.races[0], team, { locks, bans });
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
