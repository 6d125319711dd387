import type { Chip, ChipWindow, PlayedChip } from './types.ts';

export const CHIP_NAMES: Readonly<Record<Chip, string>> = {
  wc: 'wildcard',
  fh: 'free hit',
  bb: 'bench boost',
  tc: 'triple captain',
};

export interface ChipPlay {
  readonly gameweek: number;
  readonly chip: PlayedChip | null;
}

/** The chips neither played nor expired at a gameweek's deadline. Some may not have opened yet. */
export function chipsLeft(windows: readonly ChipWindow[], played: readonly ChipPlay[], gameweek: number): ChipWindow[] {
  return windows.filter((window) => window.lastGameweek >= gameweek && !played.some((play) => covers(window, play)));
}

/** Whether a chip can be played, given those played before. Free hits cannot come in consecutive gameweeks. */
export function canPlayChip(play: ChipPlay, windows: readonly ChipWindow[], played: readonly ChipPlay[]): boolean {
  const afterFreeHit = played.some(({ chip, gameweek }) => chip === 'fh' && gameweek === play.gameweek - 1);
  if (play.chip === 'fh' && afterFreeHit) return false;
  return chipsLeft(windows, played, play.gameweek).some((window) => covers(window, play));
}

function covers(window: ChipWindow, { chip, gameweek }: ChipPlay): boolean {
  return window.chip === chip && window.firstGameweek <= gameweek && gameweek <= window.lastGameweek;
}

export function isTransferChip(chip: Chip | null): boolean {
  return chip === 'wc' || chip === 'fh';
}
