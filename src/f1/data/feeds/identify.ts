// Which of Ergast's drivers and constructors the game's listings stand for.

import { foldName, matchName } from '../../../names.ts';
import type { Placing } from '../../rules/types.ts';
import type { Archive, Asset, Race } from '../archive.ts';
import type { Listing } from './fantasy.ts';

/** Ergast's ids for the teams whose names in the game share too few words with Ergast's. */
const TEAM_IDS: Readonly<Record<string, string>> = {
  'racing bulls': 'rb',
  'red bull racing': 'red_bull',
  'kick sauber': 'sauber',
};

/** Goes by names and, where the two sources name a team or a rookie differently, by who has raced for whom. */
export function identifier(
  listings: readonly Listing[],
  race: Race,
  archive: Archive,
): (listing: Listing) => Pick<Asset, 'ergastId' | 'constructorId'> {
  const cars = carsNearest(race, archive);
  const earlier = archive.markets.filter(({ season }) => season === race.season).flatMap(({ assets }) => assets);
  const hasRaced = (driverId?: string): boolean => cars.some((car) => car.driverId === driverId);
  const driverOf = ({ id, code, name }: Listing): string => {
    const coded = archive.entrants.filter((entrant) => entrant.code === code && hasRaced(entrant.ergastId));
    const isOnlyOne = coded.length === 1 && listings.every((other) => other.code !== code || other.name === name);
    return (
      driverIdOf(code, name, archive) ??
      (isOnlyOne ? coded[0].ergastId : undefined) ??
      earlier.find((asset) => asset.id === id)?.ergastId ??
      provisionalId(name)
    );
  };
  const teamOf = ({ teamId, teamName }: Listing): string => {
    const named = constructorIdOf(teamName, archive);
    if (cars.some(({ constructorId }) => constructorId === named)) return named;
    const drivers = listings
      .filter((own) => own.kind === 'driver' && own.active && own.teamId === teamId)
      .map(driverOf);
    return cars.find(({ driverId }) => drivers.includes(driverId))?.constructorId ?? named;
  };
  return (listing) => {
    const constructorId = teamOf(listing);
    return { ergastId: listing.kind === 'driver' ? driverOf(listing) : constructorId, constructorId };
  };
}

/** Every placing of a race's season, those of the nearest rounds first. */
function carsNearest({ season, round }: Race, { results }: Archive): Placing[] {
  return results
    .filter((result) => result.season === season)
    .sort((one, other) => Math.abs(one.round - round) - Math.abs(other.round - round))
    .flatMap(({ placings }) => placings);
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
