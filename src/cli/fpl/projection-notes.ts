import { counted } from '../../format.ts';
import type { ProjectionReport } from '../../fpl/forecast/projections/mix.ts';

/** The rows of a projections file that were not read as they stand. */
export function rowNotes({ otherRows = 0, respelt = [], unmatched }: ProjectionReport): string[] {
  const others = `  Skipped: ${counted(otherRows, 'row')} of assistant managers or unregistered players.`;
  return [
    ...(otherRows > 0 ? [others] : []),
    ...respelt.map(
      ({ line, name, club, playerName }) => `  Line ${line}, ${name} (${club}), is read as ${playerName}.`,
    ),
    ...unmatched.map(({ line, name, club, reason }) => `  Line ${line}, ${name} (${club}), is left out: ${reason}.`),
  ];
}
