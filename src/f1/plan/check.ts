import { sumBy } from '../../math/statistics.ts';
import type { Asset } from '../data/archive.ts';
import { FREE_TRANSFERS, TEAM_SIZE } from '../rules/seasons.ts';
import type { PlannedRound, Position } from './types.ts';

/** The rules that a plan breaks at today's prices, as `round 7: within the budget`. It shares no logic with the search. */
export function brokenRules(rounds: readonly PlannedRound[], market: readonly Asset[], position: Position): string[] {
  const costOf = (ids: readonly number[]): number => sumBy(market, ({ id, price }) => (ids.includes(id) ? price : 0));
  let { owned, freeTransfers } = position;
  return rounds.flatMap((round, index) => {
    const { chip } = round;
    const drivers = market.filter(({ id, kind }) => kind === 'driver' && round.drivers.includes(id));
    const constructors = market.filter(({ id, kind }) => kind === 'constructor' && round.constructors.includes(id));
    const team = [...round.drivers, ...round.constructors];
    const bought = [...drivers, ...constructors].filter(({ id }) => !owned.includes(id));
    const isFirst = index === 0 && position.isOpening;
    const unlimited = isFirst || chip === 'wildcard' || chip === 'limitless';
    const extra = unlimited ? 0 : Math.max(0, bought.length - freeTransfers);
    const kept = chip === 'limitless' ? owned : team;
    const rules = {
      'five drivers and two constructors':
        drivers.length === TEAM_SIZE.driver &&
        constructors.length === TEAM_SIZE.constructor &&
        team.length === drivers.length + constructors.length,
      'within the budget': costOf(kept) <= position.budget,
      'the bank is what is left': round.bank === position.budget - costOf(kept),
      'only drivers with a seat are bought': bought.every((asset) => asset.active),
      'the boost is on a driver of the team': round.drivers.includes(round.boost),
      'the 3x is on another driver, under its chip':
        round.extraBoost === null
          ? chip !== 'extraBoost'
          : chip === 'extraBoost' && round.extraBoost !== round.boost && round.drivers.includes(round.extraBoost),
      'transfers are counted': round.transfers === (owned.length > 0 ? bought.length : 0),
      'extra transfers are paid for': round.penalty === extra * position.transferPenalty,
      'a chip is played once':
        chip === null || (position.chips.includes(chip) && rounds.findIndex((other) => other.chip === chip) === index),
      'the chip is open': !isFirst || (chip !== 'wildcard' && chip !== 'limitless' && chip !== 'finalFix'),
      'the chosen chip is played': index > 0 || position.play === null || chip === position.play,
      'locks are kept': position.locks.every((id) => team.includes(id)),
      'bans are kept': !position.bans.some((id) => team.includes(id)),
    };
    freeTransfers = FREE_TRANSFERS + (!unlimited && bought.length < freeTransfers ? 1 : 0);
    owned = kept;
    return Object.entries(rules).flatMap(([rule, holds]) => (holds ? [] : [`round ${round.round}: ${rule}`]));
  });
}
