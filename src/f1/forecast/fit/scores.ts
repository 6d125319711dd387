// The parameters that need the game's own scores, which begin in 2023.
import { groupBy, range } from '../../../collections.ts';
import { dot, fitRidge } from '../../../math/regression.ts';
import { mean, shrunkMean, sumBy } from '../../../math/statistics.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import { rulesFor } from '../../rules/seasons.ts';
import { PASSING_FEATURES } from '../race/features.ts';
import { type Counts, countsOf, expectedOvertakes } from '../race/form.ts';
import type { RaceParameters } from '../race/parameters.ts';

type ScoreParameters = Pick<RaceParameters, 'overtakes' | 'overtakingSpread' | 'bandedPitPoints' | 'pitCrews'>;

/** Round guesses, which stand where no earlier season has official scores or banded pit stops. */
const GUESS = {
  overtakes: {
    race: { finished: 1, traffic: 2, backOfGrid: 0, placesGained: 0.7, placesLost: 0, stopped: 1.5 },
    sprint: { finished: 0.3, traffic: 0.7, backOfGrid: 0, placesGained: 0.7, placesLost: 0, stopped: 0.5 },
  },
  spread: 0.4,
  pitPoints: 4,
};
/** The ridge penalty that holds the overtaking coefficients near their guesses. */
const GUESS_WEIGHT = 10;
/** As many as a sync stores. */
const SEASONS = 4;
const { named, ordered, names } = PASSING_FEATURES;
/** What being average counts for: in visits for a circuit, and as a share for a pit crew over the winter. */
const CIRCUIT_PRIOR = 1;
const CREW_PRIOR = 0.5;

/** Also gives each circuit's overtakes, as a multiple of the usual. */
export function fitScores(snapshot: Snapshot): ScoreParameters & { circuitOvertakes: Map<string, number> } {
  const rounds = range(snapshot.season - SEASONS + 1, snapshot.season)
    .flatMap((season) => countsOf(snapshot, season))
    .filter(({ drivers }) => drivers.length > 0);
  const shape = fitOvertakes(rounds, fitOvertakes(rounds, GUESS.overtakes));
  const seasons = [...groupBy(rounds, ({ race }) => race.season).values()].map((own) => {
    const level = mean(own.map((round) => overtakingFactor(round, shape)));
    return { level, visits: own.map((round) => ({ ...round.race, ratio: overtakingFactor(round, shape) / level })) };
  });
  const visits = seasons.flatMap((season) => season.visits);
  const circuits = groupBy(visits, (visit) => visit.circuitId);
  const usualOf = (own: typeof visits): number => {
    const total = sumBy(own, (visit) => visit.ratio);
    return shrunkMean(total, own.length, 1, CIRCUIT_PRIOR);
  };
  // Each visit is judged by the circuit's other visits, as a forecast would be.
  const misses = [...circuits.values()].flatMap((own) =>
    own.map((visit) => (visit.ratio / usualOf(own.filter((other) => other !== visit)) - 1) ** 2),
  );
  const level = seasons.at(-1)?.level ?? 1;
  const atLevel = (own: typeof shape.race): typeof own => named(ordered(own).map((part) => part * level));
  return {
    overtakes: { race: atLevel(shape.race), sprint: atLevel(shape.sprint) },
    overtakingSpread: misses.length > 0 ? Math.sqrt(Math.log1p(mean(misses))) : GUESS.spread,
    circuitOvertakes: new Map([...circuits].map(([circuitId, own]) => [circuitId, usualOf(own)])),
    ...fitPitStops(rounds.filter(({ race }) => race.season === snapshot.season)),
  };
}

/** A round's overtakes against those that the coefficients expect. */
function overtakingFactor({ drivers }: Counts, coefficients: ScoreParameters['overtakes']): number {
  return (
    sumBy(drivers, (driver) => driver.overtakes) / sumBy(drivers, (driver) => expectedOvertakes(driver, coefficients))
  );
}

/** How overtakes are shared out within a round, given each round's overtakingFactor under the previous coefficients. */
function fitOvertakes(rounds: readonly Counts[], previous: ScoreParameters['overtakes']): ScoreParameters['overtakes'] {
  if (rounds.length === 0) return previous;
  const guess = [GUESS.overtakes.race, GUESS.overtakes.sprint].flatMap(ordered);
  const rows = rounds.flatMap((round) => {
    const factor = overtakingFactor(round, previous);
    return round.drivers.map(({ race, sprint, overtakes }) => {
      const features = [...race, ...sprint].map((feature) => feature * factor);
      return { features, value: overtakes - dot(guess, features), weight: 1 / Math.max(factor, 0.1) };
    });
  });
  const fitted = fitRidge(rows, GUESS_WEIGHT).map((change, index) => guess[index] + change);
  return { race: named(fitted), sprint: named(fitted.slice(names.length)) };
}

function fitPitStops(season: readonly Counts[]): Pick<ScoreParameters, 'bandedPitPoints' | 'pitCrews'> {
  const stops = season.flatMap((round) => round.crews);
  const meanOf = (own: typeof stops): number => mean(own.map((stop) => stop.points));
  const isBanded = stops.length > 0 && rulesFor(season[0].race.season).pitStops.kind === 'banded';
  const crews = [...groupBy(stops, (stop) => stop.lineage)].map(([lineage, own]) => [
    lineage,
    CREW_PRIOR + ((1 - CREW_PRIOR) * meanOf(own)) / meanOf(stops),
  ]);
  return { bandedPitPoints: isBanded ? meanOf(stops) : GUESS.pitPoints, pitCrews: Object.fromEntries(crews) };
}
