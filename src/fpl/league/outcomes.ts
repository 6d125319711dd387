import { lookUp } from '../../collections.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Matches } from '../forecast/match/matches.ts';
import type { Draws } from '../forecast/match/simulated-player.ts';
import { captainMultiplier, substitute } from '../rules/lineup.ts';
import type { Picks, PlayedChip } from '../rules/types.ts';
import { outcomesSoFar } from './open-week.ts';

/** One gameweek, drawn many times. Every team is scored on the same draws, so shared players cancel out. */
export interface Outcomes {
  /** A team's points in each draw, with automatic substitutions. `choose` may vary its captain and chip by draw. */
  score(picks: Picks, choose: (draw: number) => Choice): Float64Array;
}

export interface Choice {
  readonly captain: number;
  readonly vice: number;
  readonly chip: PlayedChip | null;
}

/** Matches that are over count as they went, and the rest are simulated. */
export function drawGameweek(
  snapshot: Snapshot,
  matches: Pick<Matches, 'simulate'>,
  gameweek: number,
  count: number,
): Outcomes {
  const simulated = snapshot.fixtures
    .filter((fixture) => fixture.gameweek === gameweek && !fixture.finished)
    .map((fixture) => matches.simulate(fixture, count));
  const soFar = outcomesSoFar(snapshot, gameweek);

  const totals = new Map<number, Draws>();
  const drawsOf = (id: number): Draws => {
    if (!totals.has(id)) {
      const known = soFar(id);
      const total = {
        points: new Int8Array(count).fill(known.points),
        played: new Uint8Array(count).fill(Number(known.played)),
      };
      for (const match of simulated.flatMap((each) => each.get(id) ?? [])) add(total, match);
      totals.set(id, total);
    }
    return lookUp(totals, id);
  };

  const score: Outcomes['score'] = (picks, choose) => {
    const squad = [...picks.lineup, ...picks.bench];
    const draws = squad.map(drawsOf);
    const positions = new Map(squad.map((id) => [id, soFar(id).position]));
    // Substitutions depend only on who played, and few patterns of that ever occur.
    const elevens = new Map<number, readonly Draws[]>();
    const elevenIn = (draw: number): readonly Draws[] => {
      let pattern = 0;
      for (const { played } of draws) pattern = 2 * pattern + played[draw];
      if (!elevens.has(pattern)) {
        const outcomeOf = (id: number) => ({
          position: lookUp(positions, id),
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
  return { score };
}

function add(total: Draws, { points, played }: Draws): void {
  for (let draw = 0; draw < total.points.length; draw++) {
    total.points[draw] += points[draw];
    total.played[draw] |= played[draw];
  }
}
