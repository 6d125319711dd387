import { lookUp } from '../../collections.ts';
import type { Draws } from '../forecast/match/simulated-player.ts';
import { captainMultiplier, type GameweekScore, type Outcome, scoreGameweek, substitute } from '../rules/lineup.ts';
import type { Picks, PlayedChip, Position, Rules } from '../rules/types.ts';

/** What a player has done in a gameweek, and whether he has a match that is not over. */
export type SoFar = (id: number) => Outcome & { readonly toPlay: boolean };

/** One gameweek, drawn many times. Every team is scored on the same draws, so shared players cancel out. */
export interface Outcomes {
  /** A team's points in each draw, with automatic substitutions. `choose` may vary its captain and chip by draw. */
  score(picks: Picks, choose: (draw: number) => Choice): Float64Array;
  drawsOf(id: number): Draws;
}

export interface Choice {
  readonly captain: number;
  readonly vice: number;
  readonly chip: PlayedChip | null;
}

/** A choice with its players' draws, which are looked up once for as long as the choice stays the same. */
interface Armband {
  readonly choice: Choice;
  readonly captain: Draws;
  readonly vice: Draws;
  /** How many more times its wearer's points count. */
  readonly extra: number;
}

/** A player with a match left keeps his place, his turn on the bench and the armband. One who can no longer play loses them. */
export function scoreSoFar(
  picks: Picks,
  chip: PlayedChip | null,
  soFar: SoFar,
  rules: Rules,
): GameweekScore & { readonly toPlay: number } {
  const outcomeOf = (id: number): Outcome => {
    const { position, points, played, toPlay } = soFar(id);
    return { position, points, played: played || toPlay };
  };
  // A snapshot has no assistant managers.
  const score = scoreGameweek({ ...picks, assistantManager: undefined }, chip, outcomeOf, rules);
  return { ...score, toPlay: score.counted.filter((id) => soFar(id).toPlay).length };
}

/** @param simulated What each match that is not over adds to the points so far, by player id. */
export function drawOutcomes(
  soFar: SoFar,
  simulated: readonly ReadonlyMap<number, Draws>[],
  count: number,
  rules: Rules,
): Outcomes {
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
  const substitutesFor = substitutionTables(rules);

  const armbandOf = (choice: Choice): Armband => {
    const [captain, vice] = [choice.captain, choice.vice].map(drawsOf);
    return { choice, captain, vice, extra: captainMultiplier(choice.chip) - 1 };
  };

  /** For each draw, a bit for each of the squad who plays. Only those yet to play differ between draws. */
  const playedPatterns = (squad: readonly number[]): Uint16Array => {
    const known = squad.reduce((bits, id, place) => bits | (Number(soFar(id).played) << place), 0);
    const patterns = new Uint16Array(count).fill(known);
    for (const [place, id] of squad.entries()) if (!soFar(id).played) setBit(patterns, place, drawsOf(id).played);
    return patterns;
  };

  const score: Outcomes['score'] = (picks, choose) => {
    const squad = [...picks.lineup, ...picks.bench];
    const whoComesOn = substitutesFor(squad.map((id) => soFar(id).position));
    const patterns = playedPatterns(squad);
    const bench = picks.bench.map((id) => drawsOf(id).points);
    // A starter who is replaced has scored nothing, so the eleven are always added.
    const scores = new Float64Array(count);
    for (const id of picks.lineup) addPoints(scores, drawsOf(id).points);
    let armband: Armband | undefined;
    for (let draw = 0; draw < count; draw++) {
      const choice = choose(draw);
      if (armband?.choice !== choice) armband = armbandOf(choice);
      const { captain, vice, extra } = armband;
      scores[draw] += extra * (captain.played[draw] ? captain : vice).points[draw];
      let counted = choice.chip === 'bb' ? WHOLE_BENCH : whoComesOn(patterns[draw]);
      for (let place = 0; counted > 0; place++, counted >>= 1) if (counted & 1) scores[draw] += bench[place][draw];
    }
    return scores;
  };
  return { score, drawsOf };
}

export function meanOfDraws(draws: Float64Array | Int8Array): number {
  let total = 0;
  for (let draw = 0; draw < draws.length; draw++) total += draws[draw];
  return total / draws.length;
}

const WHOLE_BENCH = 0b1111;
const NOT_WORKED_OUT = -1;

/**
 * Substitutions depend only on a squad's positions in order and on who played, so teams of one shape share a table.
 * It goes from a bit for each of the squad who played to a bit for each of the bench who comes on.
 */
function substitutionTables(rules: Rules): (positions: readonly Position[]) => (pattern: number) => number {
  const tables = new Map<string, Int8Array>();
  return (positions) => {
    const shape = positions.join();
    const table = tables.get(shape) ?? new Int8Array(2 ** positions.length).fill(NOT_WORKED_OUT);
    tables.set(shape, table);
    const places = [...positions.keys()];
    const picks = {
      lineup: places.slice(0, rules.lineupSize),
      bench: places.slice(rules.lineupSize),
      captain: 0,
      vice: 0,
    };
    const [absent, present] = [false, true].map((played) =>
      positions.map((position) => ({ position, points: 0, played })),
    );
    return (pattern) => {
      if (table[pattern] === NOT_WORKED_OUT) {
        const eleven = substitute(picks, (place) => ((pattern >> place) & 1 ? present : absent)[place], rules);
        table[pattern] = eleven.reduce((bits, place) => bits | (1 << place), 0) >> rules.lineupSize;
      }
      return table[pattern];
    };
  };
}

function setBit(patterns: Uint16Array, place: number, played: Uint8Array): void {
  for (let draw = 0; draw < patterns.length; draw++) patterns[draw] |= played[draw] << place;
}

function addPoints(scores: Float64Array, points: Int8Array): void {
  for (let draw = 0; draw < scores.length; draw++) scores[draw] += points[draw];
}

function add(total: Draws, { points, played }: Draws): void {
  for (let draw = 0; draw < total.points.length; draw++) {
    total.points[draw] += points[draw];
    total.played[draw] |= played[draw];
  }
}
