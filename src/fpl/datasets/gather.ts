import { PitchwallError } from '../../errors.ts';
import type { Settings } from '../../io/settings.ts';
import type { Instant } from '../../time.ts';
import {
  type Archive,
  opensAt,
  resultKnownAt,
  type SeasonArchive,
  seasonStarting,
  snapshotAt,
} from '../data/archive.ts';
import { type Details, NO_DETAILS } from '../data/details.ts';
import { EARLIER_SEASONS } from '../data/feeds/sync.ts';
import type { Result, Snapshot } from '../data/snapshot.ts';
import type { FplSource } from '../data/source.ts';
import { loadDetails } from '../data/store/details.ts';
import { type KeptForecasts, keptForecasts } from '../data/store/forecasts.ts';
import { loadArchiveAt } from '../data/store/read.ts';
import { withStore } from '../data/store/store.ts';
import type { Season } from '../rules/types.ts';
import { type PastForecasts, pastForecasts } from './past-forecasts.ts';
import { type Facts, seasonFacts } from './season-facts.ts';
import { forecastWeeks } from './week-forecast.ts';

export interface Gathered extends Facts {
  /** When the newest thing in them became known. */
  readonly dataTime: Instant;
  /** Past deadlines that had to be forecast. */
  readonly computed: number;
}

interface Supply {
  readonly archive: Archive;
  readonly asOf: Instant;
  readonly details: (season: Season) => Promise<Details>;
  readonly kept?: KeptForecasts;
}

/** Last season's deadlines look back as far as this season's do. */
export const SEASONS_NEEDED: number = EARLIER_SEASONS + 1;

/** This season and last as the store has them now, with their forecasts. */
export function gatherStored(model: string, settings: Settings): Promise<Gathered> {
  const asOf = settings.clock();
  return withStore(settings.home, async (store) => {
    const archive = await loadArchiveAt(store, asOf, SEASONS_NEEDED);
    const details = (season: Season): Promise<Details> => loadDetails(store, season, asOf);
    return gather({ archive, asOf, details, kept: keptForecasts(store) }, model, settings);
  });
}

/** The same from any source. Nothing is kept between runs. */
export async function gatherFrom(source: FplSource, model: string, settings: Settings): Promise<Gathered> {
  const { asOf } = await source.snapshot();
  return gather({ archive: await source.archive(), asOf, details: async () => NO_DETAILS }, model, settings);
}

async function gather({ archive, asOf, details, kept }: Supply, model: string, settings: Settings): Promise<Gathered> {
  const opened = archive.seasons.filter((season) => opensAt(season) <= asOf);
  const upTo = (last: SeasonArchive): SeasonArchive[] =>
    opened.filter(({ season }) => season <= last.season).slice(-EARLIER_SEASONS - 1);
  const snapshot = snapshotAt({ seasons: opened.slice(-EARLIER_SEASONS - 1) }, asOf);
  const thisSeason = opened[opened.length - 1];
  // Models count the days since a player's last match and news, so by the clock every run's forecast would differ.
  const steady = { ...snapshot, asOf: lastChange(thisSeason, snapshot) };
  const coming = snapshot.nextGameweek === null ? [] : forecastWeeks(steady, model, snapshot.gameweeks.length);

  const options = { ...settings, model, asOf, kept };
  const past = await pastForecasts(upTo(thisSeason), options);
  const current = seasonFacts(thisSeason, asOf, await details(snapshot.season), [...past.weeks, ...coming]);
  const gathered = { current, dataTime: dataTimeOf(thisSeason, snapshot), computed: past.computed };

  const lastName = seasonStarting(Number.parseInt(snapshot.season, 10) - 1);
  const lastSeason = opened.find(({ season }) => season === lastName);
  if (!lastSeason) return gathered;
  const earlier = await pastForecasts(upTo(lastSeason), options).catch((error): PastForecasts => {
    // A model may have no parameters from before last season.
    if (!(error instanceof PitchwallError)) throw error;
    settings.onWarning(`${lastName} is published without expected points. ${error.message}`);
    return { weeks: [], computed: 0 };
  });
  const previous = seasonFacts(lastSeason, asOf, await details(lastName), earlier.weeks);
  return { ...gathered, previous, computed: past.computed + earlier.computed };
}

/** The last moment that brought other news or dates, a result or a deadline. */
function lastChange(season: SeasonArchive, { asOf, results, gameweeks }: Snapshot): Instant {
  const changes = [...season.news, ...season.calendar].filter(
    ({ changed, removed }) => changed.length + removed.length > 0,
  );
  const moments = [
    opensAt(season),
    ...changes.map(({ at }) => at),
    lastResultAt(results),
    ...gameweeks.map(({ deadline }) => deadline + 1),
  ];
  return Math.max(...moments.filter((moment) => moment <= asOf));
}

function dataTimeOf(season: SeasonArchive, { capturedAt, results }: Snapshot): Instant {
  return Math.max(opensAt(season), capturedAt ?? -Infinity, lastResultAt(results));
}

function lastResultAt(results: readonly Result[]): Instant {
  return Math.max(...results.map(resultKnownAt));
}
