import { PitchwallError } from '../../errors.ts';
import type { Instant } from '../../time.ts';
import { rulesFor } from '../rules/seasons.ts';
import type { Rules } from '../rules/types.ts';
import { type Archive, type Fact, isRound, lacksTimes, type Market, type Race } from './archive.ts';

/** Only what was known at one moment. Models and planners get this and nothing else. */
export interface Snapshot extends Omit<Archive, 'ownership' | 'entrants'> {
  readonly asOf: Instant;
  /** The newest season with a market, or failing that with a result. */
  readonly season: number;
  readonly rules: Rules;
  /** This season's races that a team can still be changed for. At its very lock time, a race is one of them. */
  readonly upcoming: readonly Race[];
  /** Next season's calendar, once this season has no race left to lock and that one is published. */
  readonly nextSeason?: readonly Race[];
  /** The next race's market, or the newest before it. */
  readonly market: Market | undefined;
}

/** What a manager could know at `asOf`. Calendars are the latest stored, not those of the day. */
export function snapshotAt(archive: Archive, asOf: Instant): Snapshot {
  const known = <T extends Fact>(facts: readonly T[]): T[] => facts.filter((fact) => fact.knownAt <= asOf);
  const markets = known(archive.markets);
  const classifications = known(archive.classifications);
  const isClassified = (key: Fact): boolean =>
    classifications.filter(isRound(key)).some(({ session, lines }) => session === 'qualifying' && lines.length > 0);
  const results = known(archive.results).filter((result) => !lacksTimes(result) || isClassified(result));
  const season = Math.max(markets.at(-1)?.season ?? 0, results.at(-1)?.season ?? 0);
  if (season === 0) {
    const date = new Date(asOf).toISOString().slice(0, 10);
    throw new PitchwallError(`No F1 data is stored up to ${date}. Run "pitchwall f1 sync", or try the demo.`);
  }
  const toLock = (year: number): Race[] => archive.races.filter((race) => race.season === year && race.lockAt >= asOf);
  const upcoming = toLock(season);
  return Object.freeze({
    asOf,
    season,
    rules: rulesFor(season),
    races: archive.races.filter((race) => race.season <= season),
    upcoming,
    nextSeason: upcoming.length === 0 ? toLock(season + 1) : [],
    market: markets.findLast((market) => market.season === season),
    markets,
    results,
    classifications,
    components: known(archive.components),
    official: known(archive.official),
  });
}

/** @throws {PitchwallError} if no prices are stored for the snapshot's season. */
export function marketOf({ market, season }: Snapshot): Market {
  if (market) return market;
  throw new PitchwallError(`No F1 Fantasy prices are stored for ${season}. Run "pitchwall f1 sync".`);
}

/** @throws {PitchwallError} between seasons. */
export function nextRace({ upcoming, season, nextSeason: [opener] = [] }: Snapshot): Race {
  if (upcoming.length > 0) return upcoming[0];
  const opening = opener ? ` Its first deadline is on ${new Date(opener.lockAt).toISOString().slice(0, 10)}.` : '';
  throw new PitchwallError(
    `There is no race to plan for: the ${season} season is over and the ${season + 1} game has not opened.${opening} Review ${season} with "pitchwall f1 replay" or "pitchwall f1 score", or go back with \`now\`.`,
  );
}

/** The round whose qualifying is known and whose race has not started, which is when Final Fix can be played. */
export function lockedRace({ races, results, asOf }: Snapshot): Race | undefined {
  const qualifying = results.findLast((result) => result.session === 'qualifying');
  const race = qualifying && races.find(isRound(qualifying));
  return race && race.lockAt < asOf && asOf <= race.raceAt ? race : undefined;
}

/** That another season's rules stand in, as a sentence. Undefined if the season's own are known. */
export function borrowedRules({ season, rules }: Snapshot): string | undefined {
  return rules.season === season
    ? undefined
    : `The ${season} rules are not known, so those of ${rules.season} are used.`;
}

/** What is stale or assumed about the next race, as sentences for the user. */
export function caveatsOf(snapshot: Snapshot): string[] {
  const { season, market, upcoming, results, races } = snapshot;
  const caveats = [borrowedRules(snapshot) ?? []].flat();
  if (upcoming.length === 0) return caveats;
  const { round } = upcoming[0];
  if (market && market.round < round) {
    caveats.push(`Round ${round}'s prices are not stored yet, so round ${market.round}'s are used.`);
  }
  const scored = new Set(
    results.filter((result) => result.season === season && result.session === 'race').map((result) => result.round),
  );
  const missing = races.filter((race) => race.season === season && race.round < round && !scored.has(race.round));
  if (missing.length > 0)
    caveats.push(`No race result is stored for round ${missing.map((race) => race.round).join(', ')}.`);
  return caveats;
}
