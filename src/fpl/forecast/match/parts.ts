import type { PlayerFixture } from '../../data/snapshot.ts';

/** How a match can go for a player: left out, brought on, started and taken off before the hour, or started and lasted. */
export const PARTS = ['absent', 'substitute', 'early', 'full'] as const;
export type Part = (typeof PARTS)[number];

export function partOf(row: PlayerFixture): Part {
  if (row.minutes === 0) return 'absent';
  // Where starts were not recorded, more than a half counts as one.
  if (!(row.started ?? row.minutes > 45)) return 'substitute';
  return row.minutes >= 60 ? 'full' : 'early';
}

export const played = (row: PlayerFixture): boolean => row.minutes > 0;
export const lasted = (row: PlayerFixture): boolean => partOf(row) === 'full';
export const started = (row: PlayerFixture): boolean => played(row) && partOf(row) !== 'substitute';
