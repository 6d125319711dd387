import type { Picks } from '../entry.ts';
import { type Chip, POSITIONS } from '../rules/types.ts';
import { armbandWorth, worthOf } from './objective.ts';
import type { Candidate, Problem } from './types.ts';

/** A squad's best eleven, bench order, captain and vice in one week of a problem. */
export function pickLineup(problem: Problem, squad: readonly Candidate[], week: number, chip: Chip | null): Picks {
  const { rules, settings } = problem;
  const worth = (player: Candidate): number => worthOf(player, week, settings);
  const ranked = squad.toSorted((first, second) => worth(second) - worth(first) || first.id - second.id);
  const required = POSITIONS.flatMap((position) =>
    ranked.filter((player) => player.position === position).slice(0, rules.lineupMinimum[position]),
  );
  const others = ranked.filter((player) => !required.includes(player));
  const outfield = others.filter(({ position }) => position !== 'GKP');
  const starters = [...required, ...outfield.splice(0, rules.lineupSize - required.length)];
  const armband = (player: Candidate): number => armbandWorth(player, week, settings, chip);
  const captain = starters.reduce((best, player) => (armband(player) > armband(best) ? player : best));
  const [vice] = ranked.filter((player) => player !== captain && starters.includes(player));
  return {
    lineup: idsByPosition(starters),
    bench: [...others.filter(({ position }) => position === 'GKP'), ...outfield].map(({ id }) => id),
    captain: captain.id,
    vice: vice.id,
  };
}

/** Keepers first and forwards last; otherwise in the order given. */
export function idsByPosition(players: readonly Candidate[]): number[] {
  return POSITIONS.flatMap((position) => players.filter((player) => player.position === position).map(({ id }) => id));
}
