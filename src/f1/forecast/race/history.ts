import { indexBy } from '../../../collections.ts';
import { isRound, type Market, type Race, roundIndex } from '../../data/archive.ts';
import { weekendOf } from '../../data/rounds.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Placing, Weekend } from '../../rules/types.ts';

export type Seat = Pick<Placing, 'driverId' | 'constructorId'>;

/** A round as far as it has run. */
export interface KnownRound {
  readonly race: Race;
  readonly weekend: Weekend;
  readonly seats: readonly Seat[];
  /** The season's first market, with the first round that it is known for. */
  readonly opening?: Market;
}

/** Seasons that began with new technical regulations, which are announced years ahead. */
const NEW_RULES = [2014, 2017, 2022, 2026];

export function hasNewRules(season: number): boolean {
  return NEW_RULES.includes(season);
}

/** Each round with a result from a season on, oldest first. With `next`, they end with that round and its seats. */
export function knownRounds(snapshot: Snapshot, from: number, next?: Pick<KnownRound, 'race' | 'seats'>): KnownRound[] {
  const begun = new Set(snapshot.results.map(roundIndex));
  const end = next ? roundIndex(next.race) : Infinity;
  const races = snapshot.races.filter(
    (race) => race.season >= from && begun.has(roundIndex(race)) && roundIndex(race) < end,
  );
  const all = next ? [...races, next.race] : races;
  const openings = indexBy(snapshot.markets.toReversed(), (market) => market.season);
  return all.map((race) => {
    const weekend = weekendOf(snapshot, race);
    const listed = race === next?.race ? next.seats : [];
    const seats = [...listed, ...weekend.qualifying, ...weekend.sprint, ...weekend.race];
    const market = openings.get(race.season);
    const first = market && all.find((other) => roundIndex(other) >= roundIndex(market));
    return { race, weekend, seats, opening: first && isRound(first)(race) ? market : undefined };
  });
}
