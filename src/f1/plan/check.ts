import { sumBy } from '../../math/statistics.ts';
import type { Asset } from '../archive.ts';
import { TEAM_SIZE } from '../rules/seasons.ts';
import type { PlannedRound, Terms } from './types.ts';

/** The rules that a plan's first round breaks. It shares no logic with the search. */
export function brokenRules(round: PlannedRound, market: readonly Asset[], terms: Terms): string[] {
  const drivers = market.filter(({ id, kind }) => kind === 'driver' && round.drivers.includes(id));
  const constructors = market.filter(({ id, kind }) => kind === 'constructor' && round.constructors.includes(id));
  const team = [...drivers, ...constructors];
  const bought = team.filter(({ id }) => !terms.owned.includes(id));
  const extra = terms.owned.length > 0 ? Math.max(0, bought.length - terms.freeTransfers) : 0;
  const rules = {
    'five drivers and two constructors':
      drivers.length === TEAM_SIZE.driver && constructors.length === TEAM_SIZE.constructor,
    'within the budget': round.chip === 'limitless' || sumBy(team, (asset) => asset.price) <= terms.budget,
    'only drivers with a seat are bought': bought.every((asset) => asset.active),
    'the boost is on a driver of the team': round.drivers.includes(round.boost),
    'the 3x is on another driver':
      round.extraBoost === null || (round.extraBoost !== round.boost && round.drivers.includes(round.extraBoost)),
    'extra transfers are paid for': round.penalty === extra * terms.transferPenalty,
  };
  return Object.entries(rules).flatMap(([rule, kept]) => (kept ? [] : [rule]));
}
