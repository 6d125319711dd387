import { indexBy } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { isRound, type Race } from '../../data/archive.ts';
import { scoreRace } from '../../data/rounds.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Swap } from '../../plan/final-fix.ts';
import type { PlannedRound } from '../../plan/types.ts';
import { absentPoints, rulesFor } from '../../rules/seasons.ts';
import type { Session } from '../../rules/types.ts';

/** One asset's official weekend. */
export interface Outcome {
  readonly points: number;
  readonly noNegativePoints: number;
  readonly pointsByQualifying: number;
}

export type Entered = Pick<PlannedRound, 'drivers' | 'constructors' | 'boost' | 'extraBoost' | 'chip' | 'penalty'>;

/** A team's points in a round, with its boosts and chip, less its penalty. */
export function scoreTeam(
  { drivers, constructors, boost, extraBoost, chip, penalty }: Entered,
  outcomeOf: (id: number) => Outcome,
  finalFix: Pick<Swap, 'in' | 'out'> | null = null,
): number {
  const pointsOf = (id: number): number => {
    const { points, noNegativePoints, pointsByQualifying } = outcomeOf(id);
    if (id !== finalFix?.out) return chip === 'noNegative' ? noNegativePoints : points;
    const incoming = outcomeOf(finalFix.in);
    return pointsByQualifying + incoming.points - incoming.pointsByQualifying;
  };
  const doubled = chip === 'autopilot' ? Math.max(...drivers.map(pointsOf)) : pointsOf(boost);
  const tripled = extraBoost === null ? 0 : 2 * pointsOf(extraBoost);
  return sumBy([...drivers, ...constructors], pointsOf) + doubled + tripled - penalty;
}

/** Official points by asset id. Our own scoring fills in a missing split by session or No Negative score. */
export function outcomesOf(snapshot: Snapshot, race: Race): (id: number) => Outcome {
  const official = indexBy(snapshot.official.find(isRound(race))?.scores ?? [], ({ id }) => id);
  const ours = indexBy(scoreRace(snapshot, race).scores, ({ asset }) => asset?.id);
  const isSprintFirst = race.sprintAt !== undefined && race.sprintAt < race.qualifyingAt;
  const early: Session[] = isSprintFirst ? ['sprint', 'qualifying'] : ['qualifying'];
  const absent = absentPoints(rulesFor(race.season), race.sprintAt !== undefined);
  return (id) => {
    const [score, own] = [official.get(id), ours.get(id)];
    const points = score?.points ?? absent;
    const pointsIn = (session: Session): number =>
      score?.sessions[session] ?? sumBy(own?.lines ?? [], (line) => (line.session === session ? line.points : 0));
    const relief = own ? own.noNegativePoints - own.points : 0;
    return {
      points,
      noNegativePoints: score?.noNegativePoints ?? Math.max(0, Math.round(points + relief)),
      pointsByQualifying: sumBy(early, pointsIn),
    };
  };
}
