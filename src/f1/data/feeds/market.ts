import { indexBy } from '../../../collections.ts';
import { oddRowsWarning } from '../../../io/rows.ts';
import { foldName, matchName } from '../../../names.ts';
import { DAY } from '../../../time.ts';
import { type Archive, type Asset, endOf, isRound, marketOpensAt, type Race } from '../archive.ts';
import type { Gameday, Listing, MarketFeed } from './fantasy.ts';

/** Ergast's ids for the teams whose names in the game share too few words with Ergast's. */
const TEAM_IDS: Readonly<Record<string, string>> = {
  'racing bulls': 'rb',
  'red bull racing': 'red_bull',
  'kick sauber': 'sauber',
};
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
  const held = archive.markets.find(isRound(key))?.assets;
  const priceOf = ({ id, price, isPriceOld }: Listing): number =>
    (isPriceOld ? held?.find((asset) => asset.id === id)?.price : undefined) ?? price;
  const assets = merged(
    held,
    listings.map((listing) => toAsset({ ...listing, price: priceOf(listing) }, race, archive)),
  );
  if (assets.length < LEAST_ASSETS) return undefined;
  const scores = merged(
    archive.official.find(isRound(key))?.scores,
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

function toAsset({ id, kind, code, name, teamName, price, active }: Listing, race: Race, archive: Archive): Asset {
  const constructorId = constructorIdOf(teamName, archive);
  const known = archive.markets
    .filter(({ season }) => season === race.season)
    .flatMap(({ assets }) => assets)
    .find((asset) => asset.id === id);
  const ergastId =
    kind === 'constructor'
      ? constructorId
      : (driverIdOf(code, name, archive) ?? known?.ergastId ?? provisionalId(name));
  return { id, kind, code, name, ergastId, constructorId, price, active };
}

/** Codes agree between the sources where first names and accents do not. The surname guards against a reused code. */
function driverIdOf(code: string, name: string, { entrants }: Archive): string | undefined {
  const drivers = entrants.filter(({ kind }) => kind === 'driver');
  const words = foldName(name).split(' ');
  const coded = drivers.filter(
    (driver) => driver.code === code && words.includes(foldName(driver.name).split(' ').at(-1) ?? ''),
  );
  const found = coded.length === 1 ? coded : matchName(name, drivers, (driver) => [driver.name]);
  return found.length === 1 ? found[0].ergastId : undefined;
}

function constructorIdOf(name: string, { entrants }: Archive): string {
  const found = matchName(
    name,
    entrants.filter(({ kind }) => kind === 'constructor'),
    (team) => [team.name, team.ergastId],
  );
  return TEAM_IDS[foldName(name)] ?? (found.length === 1 ? found[0].ergastId : provisionalId(name));
}

/** Stands in until Ergast has a result for a newcomer. */
function provisionalId(name: string): string {
  return foldName(name).replaceAll(' ', '_');
}
