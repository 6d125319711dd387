import { groupBy, indexBy, lookUp } from '../../collections.ts';
import type { Picks, PlayedChip } from '../entry.ts';
import type { Draws } from '../forecast/match/actor.ts';
import type { Matches } from '../forecast/match/matches.ts';
import { captainMultiplier, substitute } from '../rules/lineup.ts';
import type { Snapshot } from '../snapshot.ts';

/** One gameweek, drawn many times. Every team is scored on the same draws, so shared players cancel out. */
export interface Outcomes {
  readonly count: number;
  /** A team's points in each draw, with automatic substitutions. `choose` may vary its captain and chip by draw. */
  score(picks: Picks, choose: (draw: number) => Choice): Float64Array;
}

export interface Choice {
  readonly captain: number;
  readonly vice: number;
  readonly chip: PlayedChip | null;
}

/** Matches that have finished count as they went, and the rest are simulated. */
export function drawGameweek(
  snapshot: Snapshot,
  matches: Pick<Matches, 'simulate'>,
  gameweek: number,
  count: number,
): Outcomes {
  const simulated = snapshot.fixtures
    .filter((fixture) => fixture.gameweek === gameweek && !fixture.finished)
    .map((fixture) => matches.simulate(fixture, count));
  const rows = snapshot.history.filter((row) => row.gameweek === gameweek && row.season === snapshot.season);
  const known = groupBy(rows, (row) => row.playerId);
  const players = indexBy(snapshot.players, ({ id }) => id);

  const totals = new Map<number, Draws>();
  const drawsOf = (id: number): Draws => {
    if (!totals.has(id)) {
      const total = { points: new Int8Array(count), played: new Uint8Array(count) };
      for (const { points, minutes } of known.get(id) ?? [])
        add(
          total,
          () => points,
          () => Number(minutes > 0),
        );
      for (const { points, played } of simulated.flatMap((match) => match.get(id) ?? [])) {
        add(
          total,
          (draw) => points[draw],
          (draw) => played[draw],
        );
      }
      totals.set(id, total);
    }
    return lookUp(totals, id);
  };

  const score: Outcomes['score'] = (picks, choose) => {
    const squad = [...picks.lineup, ...picks.bench];
    const draws = squad.map(drawsOf);
    // Substitutions depend only on who played, and few patterns of that ever occur.
    const elevens = new Map<number, readonly Draws[]>();
    const elevenIn = (draw: number): readonly Draws[] => {
      let pattern = 0;
      for (const { played } of draws) pattern = 2 * pattern + played[draw];
      if (!elevens.has(pattern)) {
        const outcomeOf = (id: number) => ({
          position: lookUp(players, id).position,
          points: 0,
          played: drawsOf(id).played[draw] > 0,
        });
        elevens.set(pattern, substitute(picks, outcomeOf, snapshot.rules).map(drawsOf));
      }
      return lookUp(elevens, pattern);
    };
    return new Float64Array(count).map((_, draw) => {
      const { captain, vice, chip } = choose(draw);
      const armband = drawsOf(drawsOf(captain).played[draw] ? captain : vice);
      let total = (captainMultiplier(chip) - 1) * armband.points[draw];
      for (const { points } of chip === 'bb' ? draws : elevenIn(draw)) total += points[draw];
      return total;
    });
  };
  return { count, score };
}

function add(total: Draws, pointsIn: (draw: number) => number, playedIn: (draw: number) => number): void {
  for (let draw = 0; draw < total.points.length; draw++) {
    total.points[draw] += pointsIn(draw);
    total.played[draw] |= playedIn(draw);
  }
}
