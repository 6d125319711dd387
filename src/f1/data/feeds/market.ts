import { indexBy } from '../../../collections.ts';
import { oddRowsWarning } from '../../../io/rows.ts';
import { DAY } from '../../../time.ts';
import { type Archive, type Asset, endOf, isRound, marketOpensAt, type Race } from '../archive.ts';
import type { Gameday, Listing, MarketFeed } from './fantasy.ts';
import { identifier } from './identify.ts';

/** A lock this close to a race belongs to its weekend. */
export const WEEKEND = 3 * DAY;
/** Fewer assets than any grid has had, so a feed cut short. */
const LEAST_ASSETS = 25;

export type MarketRecords = Pick<Archive, 'markets' | 'official' | 'ownership'>;

/** A gameday's race, joined on date. One that the schedule lacks is counted from the nearest that it has. */
export function raceOfGameday(
  season: number,
  gameday: number,
  schedule: readonly Gameday[],
  races: readonly Race[],
): Race | undefined {
  const anchors = schedule.flatMap((day) => {
    const race = day.season === season && races.find(({ raceAt }) => Math.abs(raceAt - day.lockAt) < WEEKEND);
    return race ? [{ distance: Math.abs(day.gameday - gameday), round: race.round + gameday - day.gameday }] : [];
  });
  const [nearest] = anchors.sort((one, other) => one.distance - other.distance);
  const isCancelled =
    nearest?.distance !== 0 && schedule.some((day) => day.season === season && day.gameday === gameday);
  return isCancelled ? undefined : races.find(isRound({ season, round: nearest?.round ?? gameday }));
}

/** A calendar with the game's own lock times, where its schedule has them. */
export function withLocks(races: readonly Race[], schedule: readonly Gameday[]): Race[] {
  return races.map((race) => {
    const day = schedule.find(({ lockAt }) => lockAt <= race.raceAt && race.raceAt - lockAt < WEEKEND);
    return day ? { ...race, lockAt: day.lockAt } : race;
  });
}

/** A feed laid over what is stored for its round. Undefined if even together they are not a whole market. */
export function marketRecords(listings: readonly Listing[], race: Race, archive: Archive): MarketRecords | undefined {
  const key = { season: race.season, round: race.round };
  const merged = <T extends { id: number }>(stored: readonly T[] | undefined, fresh: readonly T[]): T[] => [
    ...indexBy([...(stored ?? []), ...fresh], ({ id }) => id).values(),
  ];
  const stored = archive.markets.find(isRound(key))?.assets ?? [];
  // A whole market under other ids replaces the stored one, or each driver would be listed twice.
  const shared = listings.filter(({ id }) => stored.some((asset) => asset.id === id));
  const isReplaced = listings.length >= LEAST_ASSETS && shared.length * 2 < listings.length;
  const held = isReplaced ? [] : stored;
  const identify = identifier(listings, race, archive);
  const priceOf = ({ id, price, isPriceOld }: Listing): number =>
    (isPriceOld ? held.find((asset) => asset.id === id)?.price : undefined) ?? price;
  const assets = merged(
    held,
    listings.map((listing): Asset => {
      const { id, kind, code, name, active } = listing;
      return { id, kind, code, name, ...identify(listing), price: priceOf(listing), active };
    }),
  );
  if (assets.length < LEAST_ASSETS) return undefined;
  const scores = merged(
    isReplaced ? [] : archive.official.find(isRound(key))?.scores,
    listings.flatMap(({ score }) => score ?? []),
  );
  const selected = Object.fromEntries(
    listings.flatMap(({ id, selected }) => (selected === undefined ? [] : [[id, selected]])),
  );
  return {
    markets: [{ ...key, knownAt: marketOpensAt(race, archive.races), assets }],
    official: scores.length > 0 ? [{ ...key, knownAt: endOf(race, 'race'), scores }] : [],
    ownership: [{ ...key, selected: { ...archive.ownership.find(isRound(key))?.selected, ...selected } }],
  };
}

/** One line on a market's odd rows, if it has any. */
export function oddListingsWarning({ listings, odd }: MarketFeed, source: string): string | undefined {
  const warning = oddRowsWarning(odd, source);
  const names = listings.filter(({ isPriceOld }) => isPriceOld).map(({ name }) => name);
  return names.length > 0 ? `${warning} The last known price stands for ${names.join(', ')}.` : warning;
}
