import { range } from '../../collections.ts';
import { CHIPS, type Chip } from '../rules/types.ts';
import type { BookedTransfer, PinnedPlayer, Problem } from './types.ts';

/** One thing that a manager insists on. They are kept apart so that a conflict can be traced to a few. */
export interface ManagerConstraint {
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

/** The problem with these constraints added to its own. */
export function withConstraints(problem: Problem, constraints: readonly ManagerConstraint[]): Problem {
  const { gameweeks, settings, controls = {}, team } = problem;
  const all = <Key extends keyof ManagerConstraint>(key: Key): NonNullable<ManagerConstraint[Key]>[] =>
    constraints.map((constraint) => constraint[key]).filter((value) => value !== undefined && value !== null);
  const booked = [...(controls.booked ?? []), ...all('booked')];
  const forcedChips = { ...problem.forcedChips };
  for (const { gameweek, chip } of all('forced')) if (gameweeks.includes(gameweek)) forcedChips[gameweek] = chip;
  const barred = all('barred');
  const seasonLeft = range(gameweeks[0], Math.max(0, ...team.chips.map(({ lastGameweek }) => lastGameweek)));
  const isBarred = (chip: Chip, gameweek: number): boolean =>
    barred.some((bar) => bar.chips.includes(chip) && bar.gameweeks.includes(gameweek));
  const chipGameweeks = { ...controls.chipGameweeks };
  for (const chip of CHIPS.filter((each) => barred.some(({ chips }) => chips.includes(each)))) {
    chipGameweeks[chip] = (chipGameweeks[chip] ?? seasonLeft).filter((gameweek) => !isBarred(chip, gameweek));
  }
  // A booking reopens a week that the planner closed to transfers, but not one that the manager closed.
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
    forcedChips,
    controls: {
      locked: [...(controls.locked ?? []), ...all('locked')],
      banned: [...(controls.banned ?? []), ...all('banned')],
      booked,
      ...(pinned.length > 0 && { pinned }),
      chipGameweeks,
    },
  };
}

/** No transfer in a gameweek, by a chip or otherwise. */
export function holdIn(gameweek: number): ManagerConstraint {
  return {
    label: `no transfers in GW${gameweek}`,
    held: gameweek,
    barred: { chips: ['wc', 'fh'], gameweeks: [gameweek] },
  };
}

export function noChipsIn(gameweeks: readonly number[]): ManagerConstraint {
  return { label: 'no chips', barred: { chips: CHIPS, gameweeks } };
}

/** The problem in which these chips are not played in the first week, unless one is forced. */
export function withoutChipsNow(problem: Problem, chips: readonly Chip[] = CHIPS): Problem {
  return withConstraints(problem, [{ label: 'no chip now', barred: { chips, gameweeks: [problem.gameweeks[0]] } }]);
}
