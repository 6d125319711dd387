import { range } from '../../collections.ts';
import { CHIPS, type Chip } from '../rules/types.ts';
import type { BookedTransfer, PinnedPlayer, Problem } from './types.ts';

/** One thing that a manager insists on. They are kept apart so that a conflict can be traced to a few. */
export interface Demand {
  /** As it is named in a conflict: `lock Vale`. */
  readonly label: string;
  readonly locked?: number;
  readonly banned?: number;
  readonly booked?: BookedTransfer;
  readonly pinned?: PinnedPlayer;
  readonly forced?: { readonly chip: Chip; readonly gameweek: number };
  readonly barred?: { readonly chips: readonly Chip[]; readonly gameweeks: readonly number[] };
  /** A gameweek without transfers. */
  readonly held?: number;
  readonly maxHits?: number;
  readonly maxTotalHits?: number;
}

/** The problem with these demands added to its own. */
export function impose(problem: Problem, demands: readonly Demand[]): Problem {
  const { gameweeks, settings, controls = {}, team } = problem;
  const all = <Key extends keyof Demand>(key: Key): NonNullable<Demand[Key]>[] =>
    demands.map((demand) => demand[key]).filter((value) => value !== undefined && value !== null);
  const booked = [...(controls.booked ?? []), ...all('booked')];
  const forced = all('forced').filter(({ gameweek }) => gameweeks.includes(gameweek));
  const barred = all('barred');
  const seasonLeft = range(gameweeks[0], Math.max(0, ...team.chips.map(({ lastGameweek }) => lastGameweek)));
  const narrowed = CHIPS.filter((chip) => barred.some(({ chips }) => chips.includes(chip))).map((chip) => [
    chip,
    (controls.chipGameweeks?.[chip] ?? seasonLeft).filter(
      (week) => !barred.some((bar) => bar.chips.includes(chip) && bar.gameweeks.includes(week)),
    ),
  ]);
  // The planner's own closed weeks give way to a booking; the manager's do not.
  const moves = [...all('booked'), ...all('pinned')];
  const closed = settings.noTransferGameweeks.filter((week) => !moves.some(({ gameweek }) => gameweek === week));
  const pinned = [...(controls.pinned ?? []), ...all('pinned')];
  const maxTotalHits = Math.min(settings.maxTotalHits ?? Infinity, ...all('maxTotalHits'));
  return {
    ...problem,
    settings: {
      ...settings,
      maxHitsPerWeek: Math.min(settings.maxHitsPerWeek, ...all('maxHits')),
      ...(maxTotalHits < Infinity && { maxTotalHits }),
      noTransferGameweeks: [...new Set([...closed, ...all('held')])],
    },
    forcedChips: {
      ...problem.forcedChips,
      ...Object.fromEntries(forced.map(({ gameweek, chip }) => [gameweek, chip])),
    },
    controls: {
      locked: [...(controls.locked ?? []), ...all('locked')],
      banned: [...(controls.banned ?? []), ...all('banned')],
      booked,
      ...(pinned.length > 0 && { pinned }),
      chipGameweeks: { ...controls.chipGameweeks, ...Object.fromEntries(narrowed) },
    },
  };
}

/** No transfer in a gameweek, by a chip or otherwise. */
export function holdIn(gameweek: number): Demand {
  return {
    label: `no transfers in GW${gameweek}`,
    held: gameweek,
    barred: { chips: ['wc', 'fh'], gameweeks: [gameweek] },
  };
}

export function noChipsIn(gameweeks: readonly number[]): Demand {
  return { label: 'no chips', barred: { chips: CHIPS, gameweeks } };
}
