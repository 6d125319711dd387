import type { Certainty } from '../../confidence.ts';
import { InputError } from '../../errors.ts';
import { lockedRace, type Snapshot } from '../data/snapshot.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { ruleFit } from '../forecast/prices/fit.ts';
import type { Forecast } from '../forecast/types.ts';
import { adviseFinalFix, type FinalFixAdvice } from '../plan/final-fix.ts';
import { checkHorizon, type Planning, planRaces, topOf } from '../plan/planner.ts';
import { bestPlans } from '../plan/plans.ts';
import { positionOf } from '../plan/position.ts';
import { teamAfter, teamAfterFinalFix } from '../plan/team-after.ts';
import type { Plan, PlanOptions, TeamChip } from '../plan/types.ts';
import { STARTING_BUDGET } from '../rules/seasons.ts';
import type { Team } from '../team/types.ts';
import { certaintyOf } from './certainty.ts';

export interface AdviceOptions extends Omit<ForecastOptions, 'locked'>, PlanOptions {}

export interface Advice extends Planning {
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
  return teams.map((team): Advice => {
    const finalFix = locked ? adviseFinalFix(snapshot, locked, team, options) : null;
    const fixed = locked && finalFix?.play ? teamAfterFinalFix(team, locked.races[0]) : team;
    const planning = isLastRound
      ? nothingToPlan(snapshot, locked, team)
      : planRaces(snapshot, expected, fixed, options);
    return {
      ...planning,
      forecast: expected,
      team,
      certainty: certaintyOf(expected, planning.plans, planning.hold),
      finalFix,
      isUnderWay: locked !== undefined,
      teamAfter: locked
        ? fixed
        : teamAfter(team, expected.races[0], planning.plans[0].rounds[0], planning.freeTransfers),
    };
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
    throw new InputError(`--budget: ${budget / 10} million buys no full team. Give a larger budget.`);
  const chips = { extraBoost: under('extraBoost'), noNegative: under('noNegative'), limitless: under('limitless') };
  return { forecast: expected, budget, plans, chips };
}

function nothingToPlan(snapshot: Snapshot, { races: [race] }: Forecast, team: Team): Planning {
  const position = positionOf(snapshot, race, team);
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
