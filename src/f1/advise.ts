import { InputError } from '../errors.ts';
import { sumBy } from '../math/statistics.ts';
import { type ForecastOptions, forecast } from './forecast/index.ts';
import type { Forecast } from './forecast/types.ts';
import { brokenRules } from './plan/check.ts';
import { bestPlans, planFor } from './plan/plans.ts';
import type { Plan, Team, TeamChip, Terms } from './plan/types.ts';
import { STARTING_BUDGET, TEAM_SIZE } from './rules/seasons.ts';
import { marketOf, nextRace, type Snapshot } from './snapshot.ts';

export interface AdviceOptions extends ForecastOptions {
  /** How many plans to rank. Default: 5. */
  readonly top?: number;
}

export interface Advice {
  readonly forecast: Forecast;
  readonly team: Team;
  /** Today's value of the team, plus the bank. */
  readonly budget: number;
  /** Keeping the team as it is. */
  readonly hold: Plan;
  /** Best first, net of penalties. Holding is among them if it is good enough. */
  readonly plans: readonly Plan[];
  /** The team after the best plan's moves, with the free transfers that this round has left. */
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

const DEFAULT_TOP = 5;
const EVERY_ASSET = TEAM_SIZE.driver + TEAM_SIZE.constructor;

/** The exact best moves of any size for the next race. Before the season's first race they are all free. */
export function advise(snapshot: Snapshot, team: Team, options: AdviceOptions = {}): Advice {
  const expected = forecast(snapshot, options);
  const { assets } = marketOf(snapshot);
  const owned = [...team.drivers, ...team.constructors];
  const held = assets.filter(({ id }) => owned.includes(id));
  if (held.length !== EVERY_ASSET || held.filter(({ kind }) => kind === 'driver').length !== TEAM_SIZE.driver) {
    throw new InputError(
      'team: give five drivers and two constructors of this market. Run "pitchwall f1 roster" for ids.',
    );
  }
  const budget = team.bank + sumBy(held, (asset) => asset.price);
  const isOpening = nextRace(snapshot).round === 1;
  const freeTransfers = isOpening ? EVERY_ASSET : team.freeTransfers;
  const terms: Terms = { budget, chip: null, owned, freeTransfers, transferPenalty: snapshot.rules.transferPenalty };
  const hold = planFor(owned, expected, terms);
  const [broken] = brokenRules(hold.rounds[0], assets, terms);
  if (broken) throw new InputError(`team: it breaks the rule "${broken}". Check its assets and bank.`);
  const plans = bestPlans(expected, terms, topOf(options));
  const { drivers, constructors, bank, transfers } = plans[0].rounds[0];
  const left = isOpening ? team.freeTransfers : Math.max(0, team.freeTransfers - transfers);
  return {
    forecast: expected,
    team,
    budget,
    hold,
    plans,
    teamAfter: { drivers, constructors, freeTransfers: left, bank },
  };
}

/** The exact best teams from scratch. The budget is in tenths of a million, by default 1000. */
export function bestTeams(snapshot: Snapshot, options: AdviceOptions & { readonly budget?: number } = {}): BestTeams {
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

function topOf({ top = DEFAULT_TOP }: AdviceOptions): number {
  if (Number.isInteger(top) && top >= 1) return top;
  throw new InputError('--top: give a whole number from 1.');
}
