import type { ChipSchedule } from './transfer-rules.ts';
import type { Problem } from './types.ts';

/** A player who must be in one week's squad, or must not. */
export interface SquadConstraint {
  readonly week: number;
  readonly id: number;
  readonly owned: boolean;
}

/** Locks, bans and booked transfers as constraints on each week's squad. Undefined if they contradict each other or the team. */
export function squadConstraints(
  { controls = {}, gameweeks, team, players }: Problem,
  chips: ChipSchedule,
): SquadConstraint[] | undefined {
  const { locked = [], banned = [], booked = [], pinned = [] } = controls;
  const wanted = gameweeks.flatMap((gameweek, week): SquadConstraint[] => {
    const before = chips.findLastIndex((chip, other) => other < week && chip !== 'fh');
    return [
      ...(chips[week] === 'fh' ? [] : locked).map((id) => ({ week, id, owned: true })),
      ...banned.map((id) => ({ week, id, owned: false })),
      ...pinned.filter((constraint) => constraint.gameweek === gameweek).map(({ id, owned }) => ({ week, id, owned })),
      ...booked
        .filter((booking) => booking.gameweek === gameweek)
        .flatMap(({ id, direction }) => [
          { week, id, owned: direction === 'in' },
          { week: before, id, owned: direction === 'out' },
        ]),
    ];
  });
  const constraints = new Map<string, SquadConstraint>();
  for (const constraint of wanted) {
    const { week, id, owned } = constraint;
    const key = `${week} ${id}`;
    const known = players.some((player) => player.id === id);
    const settled = week < 0 ? team.squad.some((held) => held.id === id) : known && constraints.get(key)?.owned;
    if (settled === undefined) constraints.set(key, constraint);
    else if (settled !== owned) return undefined;
  }
  return [...constraints.values()];
}
