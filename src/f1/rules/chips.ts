import { InputError } from '../../errors.ts';
import type { Chip } from './types.ts';

export const CHIP_NAMES: Readonly<Record<Chip, string>> = {
  extraBoost: '3x Boost',
  noNegative: 'No Negative',
  limitless: 'Limitless',
  wildcard: 'Wildcard',
  autopilot: 'Autopilot',
  finalFix: 'Final Fix',
};

export const CHIPS = Object.keys(CHIP_NAMES) as readonly Chip[];

/** The others open after a team's first race. */
export const OPENING_CHIPS: readonly Chip[] = ['extraBoost', 'noNegative', 'autopilot'];

const OTHER_NAMES: Readonly<Partial<Record<Chip, readonly string[]>>> = { extraBoost: ['3x', 'Extra DRS'] };

/** Final Fix is played after the lock, so it makes no difference to what is done before the race. */
export function chipNow({ chip }: { readonly chip: Chip | null }): Chip | null {
  return chip === 'finalFix' ? null : chip;
}

/** A chip by its id or its name in the game, whatever the case and spacing. */
export function chipNamed(typed: string, source: string): Chip {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const chip = CHIPS.find((id) => [id, CHIP_NAMES[id], ...(OTHER_NAMES[id] ?? [])].map(plain).includes(plain(typed)));
  if (chip) return chip;
  const choices = Object.values(CHIP_NAMES).join(', ');
  throw new InputError(source, `${JSON.stringify(typed.slice(0, 60))} is not a chip`, `Choose from ${choices}.`);
}
