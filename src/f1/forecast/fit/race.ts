import { groupBy, range } from '../../../collections.ts';
import { fitPoisson } from '../../../math/regression.ts';
import { mean, shrunkMean, sumBy } from '../../../math/statistics.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Placing, Weekend } from '../../rules/types.ts';
import { AWARD_FEATURES, type AwardCoefficients } from '../race/features.ts';
import { type KnownRound, knownRounds } from '../race/history.ts';
import { type Innovation, trackPace } from '../race/pace.ts';
import {
  type Circuit,
  type Mishaps,
  type PaceSettings,
  type RaceParameters,
  type ReliabilitySettings,
  STARTING_PACE,
  STARTING_RELIABILITY,
} from '../race/parameters.ts';
import { type Start, trackReliability } from '../race/reliability.ts';
import { fitCombination, type Miss } from './combination.ts';
import { fitScores } from './scores.ts';
import { searchSettings } from './search.ts';

/** The first of these seasons only warms the filters up. */
const SEASONS = 6;
const LUCK_QUANTILES = 40;
/**
 * The share of the filter's luck that the simulation uses. A place is a noisy measure of speed, so luck learned from
 * places is too wide to be ranked again: favourites would win too seldom. Chosen on 2019 to 2023.
 */
const LUCK_SHARE = { qualifying: 0.85, race: 0.75 };
/** What being usual counts for at a circuit: in squared places out of position, and in retirements. */
const CIRCUIT_PRIOR = { gridHold: 30, retirements: 30 };
/** A light ridge penalty, since the features of position move together. */
const AWARD_PENALTY = 0.3;
/** A car that starts this far behind where it qualified had a penalty. */
const PENALTY_PLACES = 3;

/**
 * The `race` model's parameters, from all that the snapshot knows.
 * @param misses Of forecasts made up to then.
 */
export function fitRaceModel(snapshot: Snapshot, misses: readonly Miss[] = []): RaceParameters {
  const rounds = knownRounds(snapshot, snapshot.season - SEASONS + 1);
  const pace = searchSettings(STARTING_PACE, (settings) =>
    sumBy(innovationsOf(rounds, settings), ({ error, variance }) => (Math.log(variance) + error ** 2 / variance) / 2),
  );
  const reliability = searchSettings(STARTING_RELIABILITY, (settings) =>
    sumBy(startsOf(rounds, settings), ({ chance, failed }) => -Math.log(failed ? chance : 1 - chance)),
  );
  const innovations = innovationsOf(rounds, pace);
  const inRaces = innovations.filter(({ session }) => session === 'race');
  const { circuitOvertakes, ...scores } = fitScores(snapshot);
  const weekends = rounds.map((round) => round.weekend);
  return {
    pace,
    reliability,
    luck: { qualifying: luckOf(innovations, 'qualifying'), race: luckOf(innovations, 'race') },
    mishaps: fitMishaps(weekends),
    fastestLap: fitAward(weekends, ({ race }) => race.find((placing) => placing.fastestLap)?.driverId),
    // Without any votes on record, the winner stands in.
    driverOfTheDay: fitAward(weekends, ({ driverOfTheDay, race }) =>
      weekends.some((weekend) => weekend.driverOfTheDay) ? driverOfTheDay : race[0]?.driverId,
    ),
    ...scores,
    circuits: fitCircuits(inRaces, startsOf(rounds, reliability), circuitOvertakes),
    combination: fitCombination(misses),
  };
}

function innovationsOf(rounds: readonly KnownRound[], settings: PaceSettings): Innovation[] {
  const innovations: Innovation[] = [];
  trackPace(rounds, settings, (innovation) => innovations.push(innovation));
  return innovations.filter(({ race }) => race.season > rounds[0].race.season);
}

function startsOf(rounds: readonly KnownRound[], settings: ReliabilitySettings): Start[] {
  const starts: Start[] = [];
  trackReliability(rounds, settings, (start) => starts.push(start));
  return starts.filter(({ race }) => race.season > rounds[0].race.season);
}

function luckOf(innovations: readonly Innovation[], wanted: keyof typeof LUCK_SHARE): number[] {
  const own = innovations.filter(({ session }) => session === wanted);
  const luck = own.map(({ error, variance }) => (LUCK_SHARE[wanted] * error) / Math.sqrt(variance));
  const sorted = Float64Array.from(luck).sort();
  return range(1, LUCK_QUANTILES).map((knot) => sorted[Math.floor(((knot - 0.5) / LUCK_QUANTILES) * sorted.length)]);
}

function fitMishaps(weekends: readonly Weekend[]): Mishaps {
  const share = (placings: readonly Placing[], counts: (placing: Placing) => boolean): number =>
    placings.filter(counts).length / Math.max(1, placings.length);
  const isOut = ({ outcome }: Placing): boolean => outcome !== 'classified';
  const starters = weekends.flatMap(({ race }) => race);
  const grids = weekends.flatMap(({ race, qualifying }) =>
    race.map(({ driverId, slot = 0 }) => {
      const lap = qualifying.find((placing) => placing.driverId === driverId);
      return lap && !isOut(lap) ? { noTime: 0, dropped: slot - lap.position } : { noTime: 1, dropped: 0 };
    }),
  );
  const pairs = weekends.flatMap(({ race }) => [...groupBy(race, (placing) => placing.constructorId).values()]);
  const [oneOut, bothOut] = [share(starters, isOut), mean(pairs.map((cars) => Number(cars.every(isOut))))];
  const sprinters = weekends.flatMap(({ sprint }) => sprint);
  return {
    noTime: mean(grids.map(({ noTime }) => noTime)),
    gridPenalty: mean(grids.map(({ dropped }) => Number(dropped >= PENALTY_PLACES))),
    disqualified: share(starters.filter(isOut), ({ outcome }) => outcome === 'disqualified'),
    sharedFate: Math.max(0, (bothOut - oneOut ** 2) / (oneOut - oneOut ** 2)),
    sprintRetirements: share(sprinters, isOut) / oneOut,
  };
}

function fitAward(weekends: readonly Weekend[], winnerOf: (weekend: Weekend) => string | undefined): AwardCoefficients {
  const counts = weekends.flatMap((weekend) => {
    const winner = winnerOf(weekend);
    return weekend.race
      .filter(({ outcome }) => winner !== undefined && outcome === 'classified')
      .map(({ driverId, position, slot = position }) => ({
        features: AWARD_FEATURES.vector({ slot, position }),
        value: Number(driverId === winner),
        exposure: 1,
      }));
  });
  return AWARD_FEATURES.named(fitPoisson(counts, AWARD_PENALTY));
}

function fitCircuits(
  innovations: readonly Innovation[],
  starts: readonly Start[],
  overtakes: ReadonlyMap<string, number>,
): Record<string, Circuit> {
  const circuits = [...groupBy(starts, ({ race }) => race.circuitId)].map(([circuitId, own]) => {
    const finishes = innovations.filter(({ race }) => race.circuitId === circuitId);
    const pull = sumBy(finishes, ({ error, outOfPlace }) => error * outOfPlace);
    const displacement = sumBy(finishes, ({ outOfPlace }) => outOfPlace ** 2);
    const [failures, expected] = [sumBy(own, ({ failed }) => Number(failed)), sumBy(own, ({ chance }) => chance)];
    const circuit: Circuit = {
      gridHold: shrunkMean(pull, displacement, 0, CIRCUIT_PRIOR.gridHold),
      overtakes: overtakes.get(circuitId) ?? 1,
      retirements: shrunkMean(failures, expected, 1, CIRCUIT_PRIOR.retirements),
    };
    return [circuitId, circuit];
  });
  return Object.fromEntries(circuits);
}
