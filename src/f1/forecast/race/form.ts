// What only the game's own scores show: overtaking and pit stops. Each starts from the fitted parameters and learns
// from this season's rounds alone, which is all that a new user has.
//   overtakes ~ Poisson(β·PASSING_FEATURES × the season's level × the driver's factor × the circuit's)
// The level, the factors and each team's pit-stop points are fading means, shrunk towards their priors.
import { groupBy } from '../../../collections.ts';
import { dot } from '../../../math/regression.ts';
import { shrunkMean, sum, sumBy } from '../../../math/statistics.ts';
import type { Race } from '../../data/archive.ts';
import { lineageOf } from '../../data/lineage.ts';
import { finishedRaces, type RoundScore, scoreRace } from '../../data/rounds.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { ScoreLine } from '../../rules/types.ts';
import { PASSING_FEATURES, passingIn } from './features.ts';
import { hasNewRules } from './history.ts';
import { type RaceParameters, type Racing, USUAL_CIRCUIT } from './parameters.ts';

/** One round's official overtakes and pit-stop points. */
export interface Counts {
  readonly race: Race;
  readonly drivers: readonly PassingCount[];
  readonly crews: readonly { readonly lineage: string; readonly points: number }[];
}

interface PassingCount extends Readonly<Record<Racing, readonly number[]>> {
  readonly driverId: string;
  readonly overtakes: number;
}

export interface Form {
  /** A multiple of the fitted overtakes. */
  overtaking(driverId: string): number;
  /** A team's mean. */
  pitPoints(constructorId: string): number;
}

/** What a round weighs against the one after it. */
const ROUND_DECAY = 0.93;
/** What the fitted values count for, in rounds. */
const PRIOR_ROUNDS = { overtaking: 4, overtakingUnderNewRules: 1, driver: 15, pitLevel: 2, crew: 4 };
/** A new team's pit-stop points against the field's. */
const NEW_CREW = 0.6;

export function seasonForm(snapshot: Snapshot, parameters: RaceParameters): Form {
  const rounds = countsOf(snapshot, snapshot.season)
    .reverse()
    .map((counts, age) => ({ ...counts, weight: ROUND_DECAY ** age }));
  const passing = rounds
    .filter(({ drivers }) => drivers.length > 0)
    .map(({ race, drivers, weight }) => {
      const actual = sumBy(drivers, (driver) => driver.overtakes);
      const factor = actual / sumBy(drivers, (driver) => expectedOvertakes(driver, parameters.overtakes));
      // A circuit with little passing says little about the season.
      const { overtakes: usual } = parameters.circuits[race.circuitId] ?? USUAL_CIRCUIT;
      return { drivers, weight, factor, usual, each: actual / drivers.length };
    });
  const level = shrunkMean(
    sumBy(passing, ({ weight, factor }) => weight * factor),
    sumBy(passing, ({ weight, usual }) => weight * usual),
    1,
    hasNewRules(snapshot.season) ? PRIOR_ROUNDS.overtakingUnderNewRules : PRIOR_ROUNDS.overtaking,
  );
  const outings = groupBy(
    passing.flatMap(({ drivers, weight, factor, each }) =>
      drivers.map((driver) => ({
        driverId: driver.driverId,
        actual: (weight * driver.overtakes) / (each || 1),
        expected: (weight * factor * expectedOvertakes(driver, parameters.overtakes)) / (each || 1),
      })),
    ),
    ({ driverId }) => driverId,
  );
  const stops = rounds.flatMap(({ crews, weight }) => crews.map((crew) => ({ ...crew, weight })));
  const meanStop = (own: typeof stops, prior: number, priorCount: number): number => {
    const total = sumBy(own, ({ weight, points }) => weight * points);
    const weights = sumBy(own, ({ weight }) => weight);
    return shrunkMean(total, weights, prior, priorCount);
  };
  const { pitStops } = snapshot.rules;
  const teams = new Set(snapshot.market?.assets.map((asset) => asset.constructorId)).size;
  const pitLevel =
    pitStops.kind === 'ranked'
      ? sum(pitStops.awards) / teams
      : meanStop(stops, parameters.bandedPitPoints, PRIOR_ROUNDS.pitLevel * teams);
  return {
    overtaking(driverId) {
      const own = outings.get(driverId) ?? [];
      const [actual, expected] = [sumBy(own, (outing) => outing.actual), sumBy(own, (outing) => outing.expected)];
      return level * shrunkMean(actual, expected, 1, PRIOR_ROUNDS.driver);
    },
    pitPoints(constructorId) {
      const lineage = lineageOf(constructorId);
      const own = stops.filter((stop) => stop.lineage === lineage);
      return meanStop(own, pitLevel * (parameters.pitCrews[lineage] ?? NEW_CREW), PRIOR_ROUNDS.crew);
    },
  };
}

export function expectedOvertakes(count: PassingCount, coefficients: RaceParameters['overtakes']): number {
  const expectedIn = (session: Racing): number => dot(PASSING_FEATURES.ordered(coefficients[session]), count[session]);
  return Math.max(0, expectedIn('race') + expectedIn('sprint'));
}

/** A season's counts, oldest first. Without a breakdown, they are what the official total leaves unexplained. */
export function countsOf(snapshot: Snapshot, season: number): Counts[] {
  return finishedRaces(snapshot)
    .filter((race) => race.season === season)
    .map((race) => {
      const { weekend, scores } = scoreRace(snapshot, race);
      const cars = scores.filter(({ kind }) => kind === 'driver');
      const drivers = cars.flatMap((score) => {
        const overtakes = officialPart(score, 'overtakes', 0);
        const driverId = score.ergastId;
        if (overtakes === undefined) return [];
        const [sprint, race] = [passingIn(weekend.sprint, driverId), passingIn(weekend.race, driverId)];
        return { driverId, overtakes, sprint, race };
      });
      const crews = scores
        .filter(({ kind }) => kind === 'constructor')
        .flatMap((score) => {
          const own = cars.filter(({ constructorId }) => constructorId === score.ergastId);
          const points = officialPart(score, 'pitStops', sumBy(own, unexplained));
          return points === undefined ? [] : { lineage: lineageOf(score.ergastId), points };
        });
      return { race, drivers, crews };
    });
}

function officialPart(score: RoundScore, category: ScoreLine['category'], elsewhere: number): number | undefined {
  const line = score.lines.find((each) => each.category === category);
  if (!line?.estimated) return line?.points;
  return score.official === undefined ? undefined : Math.max(0, line.points + unexplained(score) - elsewhere);
}

function unexplained({ official, points }: RoundScore): number {
  return (official ?? points) - points;
}
