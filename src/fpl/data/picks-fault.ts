import { isFullSquad } from '../rules/lineup.ts';
import type { Picks } from '../rules/types.ts';
import type { Snapshot } from './snapshot.ts';

/** Why these picks cannot be scored; undefined if they can. */
export function picksFault(picks: Picks, { players, rules }: Pick<Snapshot, 'players' | 'rules'>): string | undefined {
  const squad = [...picks.lineup, ...picks.bench];
  const known = players.filter(({ id }) => squad.includes(id));
  const unknown = squad.find((id) => !known.some((player) => player.id === id));
  if (unknown !== undefined) return `his player ${unknown} is not in the game's list`;
  const positions = known.map(({ position }) => position);
  return isFullSquad(positions, rules) ? undefined : 'his picks are not a full squad';
}
