import type { Player, Snapshot, Status } from '../../fpl/data/snapshot.ts';
import type { Team } from '../../fpl/team/types.ts';
import type { Condition } from '../alerts/news.ts';

const STATUSES: Readonly<Record<Status, string | null>> = {
  a: null,
  d: 'doubtful',
  i: 'injured',
  s: 'suspended',
  u: 'no longer with his club',
  n: 'not available',
};

/** How the squad and the players who were advised are flagged, the squad first. */
export function conditionsOf({ players }: Snapshot, { squad }: Team, targets: readonly number[]): Condition[] {
  const held = squad.map(({ id }) => id);
  return [...new Set([...held, ...targets])]
    .flatMap((id) => players.find((player) => player.id === id) ?? [])
    .map((player) => ({
      id: player.id,
      name: player.name,
      isHeld: held.includes(player.id),
      status: statusOf(player),
      news: player.news.trim(),
    }));
}

function statusOf({ status, chanceOfPlaying: chance }: Player): string | null {
  return chance !== null && chance > 0 && chance < 100 ? `${chance}% to play` : STATUSES[status];
}
