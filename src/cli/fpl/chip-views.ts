import type { Advice } from '../../fpl/advice/types.ts';
import type { ChipOutlook } from '../../fpl/plan/chip-gains.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import { paragraph, section, table } from '../format.ts';

/** What each chip would gain in each week, and if it is kept. */
export function chipsSection({ chips, plans: [{ weeks }] }: Advice): string | false {
  if (chips.length === 0) return false;
  const cell = ({ chip, gains }: ChipOutlook, index: number): string => {
    const gain = gains[index];
    if (gain === null) return '-';
    return `${weeks[index].chip === chip ? '*' : ''}${gain.toFixed(1)}`;
  };
  const end = weeks[weeks.length - 1].gameweek;
  const outlasts = ({ lastGameweek }: ChipOutlook): boolean => lastGameweek > end;
  const legend = [
    weeks.some(({ chip }) => chip !== null) ? '* Played in the best plan.' : 'The best plan plays none.',
    "The figures are for that plan's squads.",
    chips.some(({ chip }) => chip === 'wc') && "A wildcard's is a rough one, for the rest of the horizon.",
    chips.some(outlasts) && `"If kept" is what a chip can expect to gain after GW${end}, judging by past seasons.`,
  ];
  return section(
    'Chips: the points that each would add',
    table(chips, [
      { title: 'Chip', cell: ({ chip }) => CHIP_NAMES[chip] },
      { title: 'Until', cell: ({ lastGameweek }) => `GW${lastGameweek}` },
      ...weeks.map(({ gameweek }, index) => ({
        title: `GW${gameweek}`,
        align: 'right' as const,
        cell: (chip: ChipOutlook) => cell(chip, index),
      })),
      { title: 'If kept', cell: (chip) => (outlasts(chip) ? chip.kept.toFixed(1) : 'expires'), align: 'right' },
    ]),
    paragraph(legend.filter(Boolean).join(' ')),
  );
}
