import { type Chip, type Picks, POSITIONS } from '../rules/types.ts';
import { armbandWorth, lineupWorth, worthOf } from './objective.ts';
import type { Candidate, Problem } from './types.ts';

/** A squad's best eleven, bench order, captain and vice in one week of a problem. */
export function pickLineup(problem: Problem, squad: readonly Candidate[], week: number, chip: Chip | null): Picks {
  const { settings } = problem;
  const worth = (player: Candidate): number => worthOf(player, week, settings);
  const ranked = squad.toSorted((first, second) => worth(second) - worth(first) || first.id - second.id);
  // Only under aversion to variance can the armband add more to another player than to the best.
  const armband = (player: Candidate): number => armbandWorth(player, week, settings, chip);
  const captains = ranked.filter((player, rank) => rank === 0 || armband(player) > armband(ranked[0]));
  const players = new Map(squad.map((player) => [player.id, player]));
  const value = (picks: Picks): number => lineupWorth({ ...picks, chip }, week, players, settings);
  return captains
    .map((captain) => lineupLedBy(problem, captain, ranked))
    .reduce((best, picks) => (value(picks) > value(best) ? picks : best));
}

/** Keepers first and forwards last; otherwise in the order given. */
export function idsByPosition(players: readonly Candidate[]): number[] {
  return POSITIONS.flatMap((position) => players.filter((player) => player.position === position).map(({ id }) => id));
}

function lineupLedBy({ rules }: Problem, captain: Candidate, ranked: readonly Candidate[]): Picks {
  const queue = [captain, ...ranked.filter((player) => player !== captain)];
  const required = POSITIONS.flatMap((position) =>
    queue.filter((player) => player.position === position).slice(0, rules.lineupMinimum[position]),
  );
  const others = queue.filter((player) => !required.includes(player));
  const outfield = others.filter(({ position }) => position !== 'GKP');
  const starters = [...required, ...outfield.splice(0, rules.lineupSize - required.length)];
  const [, vice] = queue.filter((player) => starters.includes(player));
  return {
    lineup: idsByPosition(starters),
    bench: [...others.filter(({ position }) => position === 'GKP'), ...outfield].map(({ id }) => id),
    captain: captain.id,
    vice: vice.id,
  };
}
