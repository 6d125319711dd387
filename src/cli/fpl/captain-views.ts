import { chance, fixed, listed, percent } from '../../format.ts';
import type { CaptainChoice, Findings } from '../../fpl/advice/types.ts';
import { BLANK_POINTS, HAUL_POINTS } from '../../fpl/forecast/spread.ts';
import { type Column, paragraph, section, titledTable } from '../format.ts';

/** Each figure that a choice may have: its title, and its cell, which is null where the figure is not known. */
const FIGURES: readonly { title: string; cell: (choice: CaptainChoice) => string | null }[] = [
  { title: 'xPts', cell: ({ expectedPoints }) => fixed(expectedPoints) },
  { title: 'haul', cell: ({ haulChance }) => (haulChance === null ? null : chance(haulChance)) },
  { title: 'blank', cell: ({ blankChance }) => (blankChance === null ? null : chance(blankChance)) },
  { title: 'EO', cell: ({ effectiveOwnership }) => (effectiveOwnership === null ? null : percent(effectiveOwnership)) },
];

function knownFigures(captains: readonly CaptainChoice[]): typeof FIGURES {
  return FIGURES.filter(({ cell }) => captains.some((choice) => cell(choice) !== null));
}

export function captainSection({ captains }: Findings): string {
  const opponents = (choice: CaptainChoice): string =>
    choice.opponents.map(({ club, home }) => `${club} (${home ? 'H' : 'A'})`).join(', ') || 'no match';
  const figures = knownFigures(captains).map(
    ({ title, cell }): Column<CaptainChoice> => ({ title, cell: (choice) => cell(choice) ?? '-', align: 'right' }),
  );
  return titledTable(`Captains (a haul is ${HAUL_POINTS} points or more, a blank ${BLANK_POINTS} or fewer)`, captains, [
    { title: 'Player', cell: ({ name }) => name },
    { title: 'Against', cell: opponents },
    ...figures,
  ]);
}

/** The same in two lines, for the default screen. */
export function captainLines({ captains }: Findings): string {
  const figures = knownFigures(captains);
  const choices = captains.map((choice) => [choice.name, ...figures.map(({ cell }) => cell(choice) ?? '-')].join(' '));
  const titles = figures.map(({ title }) => (title === 'haul' || title === 'blank' ? `${title} chance` : title));
  return section(`Captains (each with ${listed(titles)})`, paragraph(choices.join(', ')));
}
