import type { ChipSchedule } from './terms.ts';
import type { Problem } from './types.ts';

/** A player who must be in one week's squad, or must not. */
export interface Pin {
  readonly week: number;
  readonly id: number;
  readonly owned: boolean;
}

/** Locks, bans and booked transfers as demands on each week's squad. Undefined if they contradict each other or the team. */
export function pinsOf({ controls = {}, gameweeks, team, players }: Problem, chips: ChipSchedule): Pin[] | undefined {
  const { locked = [], banned = [], booked = [], pinned = [] } = controls;
  const wanted = gameweeks.flatMap((gameweek, week): Pin[] => {
    const before = chips.findLastIndex((chip, other) => other < week && chip !== 'fh');
    return [
      ...(chips[week] === 'fh' ? [] : locked).map((id) => ({ week, id, owned: true })),
      ...banned.map((id) => ({ week, id, owned: false })),
      ...pinned.filter((pin) => pin.gameweek === gameweek).map(({ id, owned }) => ({ week, id, owned })),
      ...booked
        .filter((booking) => booking.gameweek === gameweek)
        .flatMap(({ id, direction }) => [
          { week, id, owned: direction === 'in' },
          { week: before, id, owned: direction === 'out' },
        ]),
    ];
  });
  const pins = new Map<string, Pin>();
  for (const pin of wanted) {
    const { week, id, owned } = pin;
    const key = `${week} ${id}`;
    const known = players.some((player) => player.id === id);
    const settled = week < 0 ? team.squad.some((held) => held.id === id) : known && pins.get(key)?.owned;
    if (settled === undefined) pins.set(key, pin);
    else if (settled !== owned) return undefined;
  }
  return [...pins.values()];
}
