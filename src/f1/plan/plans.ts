import { sum, sumBy } from '../../math/statistics.ts';
import type { AssetForecast, Forecast } from '../forecast/types.ts';
import type { AssetKind } from '../rules/types.ts';
import { brokenRules } from './check.ts';
import { type Candidate, searchTeams } from './search.ts';
import type { KeptPlan, PlannedRound, Terms } from './types.ts';

/** The best teams to take into the next race and keep for the horizon, each checked against the rules. */
export function bestPlans(forecast: Forecast, terms: Terms, top: number): KeptPlan[] {
  const candidates = (kind: AssetKind): Candidate[] =>
    forecast.assets
      .filter(({ asset }) => asset.kind === kind && (asset.active || terms.owned.includes(asset.id)))
      .map((entry) => ({
        id: entry.asset.id,
        price: entry.asset.price,
        points: weightsOf(forecast, terms).map((weight, race) => weight * pointsOf(entry, race, terms)),
        bonus: priceMovesOf([entry.asset.id], forecast, terms)?.budgetPoints,
        owned: terms.owned.length === 0 || terms.owned.includes(entry.asset.id),
      }));
  const teams = searchTeams({
    ...terms,
    drivers: candidates('driver'),
    constructors: candidates('constructor'),
    budget: terms.chip === 'limitless' ? Infinity : terms.budget,
    extraBoost: terms.chip === 'extraBoost',
    top,
  });
  const market = forecast.assets.map(({ asset }) => asset);
  return teams.map(({ ids }) => {
    const plan = planFor(ids, forecast, terms);
    const chips = terms.chip ? [terms.chip] : [];
    // Limitless is closed before a team's first race, but its best team is of interest to those who have one.
    const freeTransfers = terms.owned.length > 0 ? terms.freeTransfers : Infinity;
    const position = { ...terms, freeTransfers, isOpening: false, chips, play: terms.chip, locks: [], bans: [] };
    const broken = brokenRules(plan.rounds, market, position);
    if (broken.length > 0) throw new Error(`The search gave a team that breaks a rule: ${broken.join('; ')}`);
    return plan;
  });
}

/** What comes of moving to these assets now and keeping them, with the boost on each race's best driver. */
function planFor(ids: readonly number[], forecast: Forecast, terms: Terms): KeptPlan {
  const team = forecast.assets.filter(({ asset }) => ids.includes(asset.id));
  const drivers = team.filter(({ asset }) => asset.kind === 'driver');
  const idsOf = (kind: AssetKind): number[] => team.flatMap(({ asset }) => (asset.kind === kind ? [asset.id] : []));
  const cost = sumBy(team, ({ asset }) => asset.price);
  const ownedCost = sumBy(forecast.assets, ({ asset }) => (terms.owned.includes(asset.id) ? asset.price : 0));
  const weights = weightsOf(forecast, terms);
  const rounds = weights.map((_, race): PlannedRound => {
    const points = (entry: AssetForecast): number => pointsOf(entry, race, terms);
    const [first, second] = drivers.toSorted((one, other) => points(other) - points(one));
    const chip = race === 0 ? terms.chip : null;
    const tripled = chip === 'extraBoost';
    const moving = race === 0 && terms.owned.length > 0;
    const bought = moving ? ids.filter((id) => !terms.owned.includes(id)) : [];
    const penalty = Math.max(0, bought.length - terms.freeTransfers) * terms.transferPenalty;
    return {
      round: forecast.races[race].round,
      chip,
      drivers: idsOf('driver'),
      constructors: idsOf('constructor'),
      boost: (tripled ? second : first).asset.id,
      extraBoost: tripled ? first.asset.id : null,
      transfers: bought.length,
      in: bought,
      out: moving ? terms.owned.filter((id) => !ids.includes(id)) : [],
      penalty,
      bank: terms.budget - (chip === 'limitless' ? ownedCost : cost),
      expectedPoints: sumBy(team, points) + (tripled ? 2 * points(first) + points(second) : points(first)) - penalty,
    };
  });
  const points = sum(rounds.map((round, race) => weights[race] * round.expectedPoints));
  const moves = priceMovesOf(ids, forecast, terms);
  return { expectedPoints: points + (moves?.budgetPoints ?? 0), ...moves, cost, rounds };
}

/** How far these assets' prices should move, and what that buys, with later races weighted as their points are. */
function priceMovesOf(
  ids: readonly number[],
  { weights }: Forecast,
  { prices }: Terms,
): { budgetGrowth: number; budgetPoints: number } | undefined {
  if (!prices) return undefined;
  const changes = weights.map((_, race) => sumBy(ids, (id) => prices.priceChanges.get(id)?.[race] ?? 0));
  const worths = changes.map((change, race) => weights[race] * prices.moneyWorth[race] * change);
  return { budgetGrowth: sum(changes), budgetPoints: sum(worths) };
}

/** A Limitless team lasts for one race. */
function weightsOf({ weights }: Forecast, { chip }: Terms): readonly number[] {
  return chip === 'limitless' ? weights.slice(0, 1) : weights;
}

function pointsOf({ races }: AssetForecast, race: number, { chip }: Terms): number {
  return race === 0 && chip === 'noNegative' ? races[race].noNegativeMean : races[race].mean;
}
