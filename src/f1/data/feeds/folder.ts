import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { indexBy } from '../../../collections.ts';
import { type Endpoint, type Items, parseErgast } from '../../../ergast/index.ts';
import { InputError, messageOf } from '../../../errors.ts';
import { warnOfOddRows } from '../../../io/feeds.ts';
import { readJson } from '../../../io/json.ts';
import type { Settings } from '../../../io/settings.ts';
import { type Archive, type RoundKey, roundIndex } from '../archive.ts';
import { readClassifications, readComponents } from './components.ts';
import { marketFeed, scheduleFeed } from './fantasy.ts';
import { type MarketRecords, marketRecords, oddListingsWarning, raceOfGameday, withLocks } from './market.ts';
import { readPrices } from './prices.ts';
import { resultRecords, toRace } from './results.ts';

const AS_SENT = 'Save the reply again as the service sends it.';

/** The stored archive with a folder's records laid over it. */
export async function readFolder(folder: string, stored: Archive, settings: Settings): Promise<Archive> {
  const seasons = seasonsIn(join(folder, 'ergast'));
  const feedSeasons = seasonsIn(join(folder, 'fantasy/feeds'));
  const prices = join(folder, 'fantasy/prices_points.csv');
  if (seasons.length + feedSeasons.length === 0 && !existsSync(prices)) {
    const fix = 'Name a folder with ergast/SEASON/results.json or fantasy/prices_points.csv.';
    throw new InputError(folder, 'no F1 data here', fix);
  }
  let archive = stored;
  for (const [done, season] of seasons.entries()) {
    settings.onProgress({ task: 'Reading F1 results', done, total: seasons.length });
    archive = await withSeason(archive, join(folder, 'ergast', String(season)), settings);
  }
  if (existsSync(prices)) archive = withMarkets(archive, await readPrices(prices, archive));
  for (const season of feedSeasons)
    archive = await withFeeds(archive, season, join(folder, 'fantasy/feeds', String(season)), settings);
  return {
    ...archive,
    classifications: await readClassifications(folder, archive.races),
    components: await readComponents(folder, archive),
  };
}

async function withSeason(archive: Archive, folder: string, { onWarning }: Settings): Promise<Archive> {
  const read = async <Name extends Endpoint>(endpoint: Name): Promise<readonly Items[Name][]> => {
    const path = join(folder, `${endpoint}.json`);
    if (endpoint !== 'races' && !existsSync(path)) return [];
    const reply = await readJson(path, z.unknown(), AS_SENT);
    try {
      return parseErgast(endpoint, reply, path, onWarning);
    } catch (cause) {
      throw new InputError(path, messageOf(cause).replace(`${path}: `, ''), AS_SENT, { cause });
    }
  };
  const races = (await read('races')).map(toRace);
  const { results, entrants } = resultRecords(
    { results: await read('results'), qualifying: await read('qualifying'), sprint: await read('sprint') },
    races,
  );
  return {
    ...archive,
    races: [...archive.races.filter(({ season }) => season !== races[0]?.season), ...races],
    results: [
      ...indexBy([...archive.results, ...results], (result) => `${roundIndex(result)} ${result.session}`).values(),
    ],
    entrants: [...indexBy([...archive.entrants, ...entrants], ({ kind, ergastId }) => `${kind} ${ergastId}`).values()],
  };
}

async function withFeeds(stored: Archive, season: number, folder: string, settings: Settings): Promise<Archive> {
  const { onWarning } = settings;
  const [scheduleFile] = filesIn(join(folder, 'schedule'), /^raceday_en.*\.json$/).map((name) =>
    join(folder, 'schedule', name),
  );
  const { gamedays: schedule = [], odd = [] } = scheduleFile ? await readJson(scheduleFile, scheduleFeed, AS_SENT) : {};
  warnOfOddRows(settings, odd, scheduleFile);
  let archive: Archive = { ...stored, races: withLocks(stored.races, schedule) };
  const names = new Map<number, string>();
  for (const file of filesIn(join(folder, 'drivers'), /^\d+_en.*\.json$/)) {
    const path = join(folder, 'drivers', file);
    const feed = await readJson(path, marketFeed, AS_SENT);
    const { listings } = feed;
    const warning = oddListingsWarning(feed, path);
    if (warning) onWarning(warning);
    const race = raceOfGameday(season, Number.parseInt(file, 10), schedule, archive.races);
    if (!race) throw new InputError(path, 'this gameday is in no calendar', `Add ergast/${season}/races.json.`);
    const records = marketRecords(listings, race, archive);
    if (records) archive = withMarkets(archive, records);
    else onWarning(`${path}: only ${listings.length} assets, so it is left out.`);
    for (const { id, name } of listings) names.set(id, name);
  }
  // Managers know the game's names, so rounds without a feed get them too.
  const markets = archive.markets.map((market) =>
    market.season === season
      ? { ...market, assets: market.assets.map((asset) => ({ ...asset, name: names.get(asset.id) ?? asset.name })) }
      : market,
  );
  return { ...archive, markets };
}

function withMarkets(archive: Archive, { markets, official, ownership }: MarketRecords): Archive {
  const over = <T extends RoundKey>(held: readonly T[], fresh: readonly T[]): T[] => [
    ...indexBy([...held, ...fresh], roundIndex).values(),
  ];
  return {
    ...archive,
    markets: over(archive.markets, markets),
    official: over(archive.official, official),
    ownership: over(archive.ownership, ownership),
  };
}

function seasonsIn(folder: string): number[] {
  return filesIn(folder, /^\d{4}$/).map(Number);
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return existsSync(folder) && statSync(folder).isDirectory()
    ? readdirSync(folder)
        .filter((name) => pattern.test(name))
        .sort()
    : [];
}
