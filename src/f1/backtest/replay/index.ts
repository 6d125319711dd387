import { InputError } from '../../../errors.ts';
import type { Progress } from '../../../io/settings.ts';
import { sumBy } from '../../../math/statistics.ts';
import { type Archive, isRound, type Race } from '../../data/archive.ts';
import { snapshotAt } from '../../data/snapshot.ts';
import { checkHorizon } from '../../plan/planner.ts';
import { searchTeams } from '../../plan/search.ts';
import type { AssetKind } from '../../rules/types.ts';
import { type Edge, edgeOf } from './edge.ts';
import {
  forecaster,
  greedyManager,
  type ManagerOptions,
  type PlayedRound,
  plannerManager,
  playSeason,
} from './managers.ts';
import { outcomesOf } from './score.ts';

export interface ReplayOptions extends ManagerOptions {
  /** Default: the latest with official points. */
  readonly season?: number;
  /** Also measures the `edge` over the greedy manager, from this many starting teams. */
  readonly starts?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface ReplayedRound extends PlayedRound {
  readonly name: string;
  readonly greedyPoints: number;
  readonly hindsightPoints: number;
}

export interface Replay {
  readonly season: number;
  readonly total: number;
  /** A manager who takes the best moves for one race on the `mean` model, and plays no chip. */
  readonly greedyTotal: number;
  /** Each round's best team and boost, chosen knowing its points, on that round's budget, with free transfers and no chip. */
  readonly hindsightTotal: number;
  readonly rounds: readonly ReplayedRound[];
  /** With `starts`. */
  readonly edge?: Edge;
}

/** Plays the rounds of a season that have official prices and points, deciding each on what was known at its lock. */
export function replay(archive: Archive, options: ReplayOptions = {}): Replay {
  checkHorizon(options.horizon ?? 1);
  const races = racesToPlay(archive, options.season);
  const [{ season }] = races;
  const foresee = forecaster(options);
  const edge = options.starts === undefined ? undefined : edgeOf(archive, races, options.starts, options, foresee);
  const played = playSeason(archive, races, plannerManager(options, foresee), (done) =>
    options.onProgress?.({ task: `Replaying ${season}`, done, total: races.length }),
  );
  const greedy = playSeason(archive, races, greedyManager());
  const rounds = played.map((round, index) => ({
    ...round,
    name: races[index].name,
    greedyPoints: greedy[index].points,
    hindsightPoints: hindsight(archive, races[index], round.budget),
  }));
  return {
    season,
    total: sumBy(rounds, (round) => round.points),
    greedyTotal: sumBy(rounds, (round) => round.greedyPoints),
    hindsightTotal: sumBy(rounds, (round) => round.hindsightPoints),
    rounds,
    ...(edge && { edge }),
  };
}

export function racesToPlay({ races, results, markets, official }: Archive, wanted?: number): Race[] {
  // The very first race on record has nothing before it to forecast from.
  const firstKnown = results.find(({ session }) => session === 'race')?.knownAt ?? Infinity;
  const playable = races.filter(
    (race) =>
      race.lockAt >= firstKnown &&
      official.some(isRound(race)) &&
      markets.some((market) => isRound(race)(market) && market.knownAt <= race.lockAt),
  );
  const seasons = [...new Set(playable.map(({ season }) => season))];
  const inSeason = playable.filter(({ season }) => season === (wanted ?? seasons.at(-1)));
  if (inSeason.length > 0) return inSeason;
  const fix =
    seasons.length > 0
      ? `Choose from ${seasons.join(', ')}.`
      : 'Run "pitchwall f1 sync" or "pitchwall f1 import DIR", or try `demo`.';
  throw new InputError('season', `no official prices and points are stored for ${wanted ?? 'any season'}`, fix);
}

function hindsight(archive: Archive, race: Race, budget: number): number {
  const outcomeOf = outcomesOf(snapshotAt(archive, Infinity), race);
  const [drivers, constructors] = (['driver', 'constructor'] satisfies AssetKind[]).map((wanted) =>
    (archive.markets.find(isRound(race))?.assets ?? [])
      .filter(({ kind, active }) => kind === wanted && active)
      .map(({ id, price }) => ({ id, price, points: [outcomeOf(id).points], owned: true })),
  );
  const terms = { budget, freeTransfers: 0, transferPenalty: 0, extraBoost: false, top: 1 };
  return searchTeams({ drivers, constructors, ...terms })[0].worth;
}
