import { type FixtureGrid, fixtureGrid, type GridMatch, type GridRow } from '../../fpl/data/calendar.ts';
import { placeFixtures } from '../../fpl/forecast/overrides.ts';
import type { Command } from '../context.ts';
import { colour, section, table } from '../format.ts';
import { addPlaceOption, type ForecastFlags } from './forecast-options.ts';
import { withSource } from './source.ts';

export function addFixturesCommand(fpl: Command): void {
  addPlaceOption(fpl.command('fixtures'))
    .description('the fixture grid, with doubles, blanks and postponed matches')
    .handle<Pick<ForecastFlags, 'place'>>(async (context, { place = [] }) => {
      const snapshot = await withSource(context, (source) => source.snapshot());
      const grid = fixtureGrid(placeFixtures(snapshot, place), context.horizon);
      context.printer.print({
        text: () => [
          section(`Fixtures, ${snapshot.season}`, gridTable(grid)),
          "Capitals are at home, the digit is the game's difficulty from 1 to 5, and - is a blank.",
          weeksWhere(grid, 'Doubles', (matches) => matches.length > 1),
          weeksWhere(grid, 'Blanks', (matches) => matches.length === 0),
          unscheduled(grid),
        ],
        json: () => ({ season: snapshot.season, ...grid }),
        csv: () => records(grid),
      });
    });
}

function gridTable({ clubs, gameweeks }: FixtureGrid): string {
  const weekColumns = gameweeks.map((gameweek, index) => ({
    title: `GW${gameweek}`,
    cell: (club: GridRow) => club.gameweeks[index].map(describeMatch).join(' + ') || '-',
  }));
  return table(clubs, [{ title: 'Club', cell: (club) => club.name }, ...weekColumns]);
}

function describeMatch({ opponent, home, difficulty }: GridMatch): string {
  const name = home ? opponent.shortName : opponent.shortName.toLowerCase();
  if (difficulty === null) return name;
  const paint = difficulty <= 2 ? colour.green : difficulty >= 4 ? colour.red : String;
  return paint(`${name} ${difficulty}`);
}

function weeksWhere(
  grid: FixtureGrid,
  heading: string,
  test: (matches: readonly GridMatch[]) => boolean,
): string | false {
  const lines = grid.gameweeks.flatMap((gameweek, index) => {
    const clubs = grid.clubs.filter((club) => test(club.gameweeks[index]));
    return clubs.length === 0 ? [] : `  GW${gameweek}: ${clubs.map((club) => club.name).join(', ')}`;
  });
  return lines.length > 0 && section(heading, ...lines);
}

function unscheduled(grid: FixtureGrid): string | false {
  const lines = grid.unscheduled.map(
    ({ fixtureId, home, away }) => `  ${home.name} v ${away.name} (place it with --place ${fixtureId}=GAMEWEEK)`,
  );
  return lines.length > 0 && section('Postponed and unscheduled', ...lines);
}

function records({ clubs, gameweeks, unscheduled }: FixtureGrid): object[] {
  const scheduled = clubs.flatMap((club) =>
    club.gameweeks.map((matches, index) => ({
      club: club.shortName,
      gameweek: gameweeks[index],
      fixtures: matches.length,
      opponents: matches.map(({ opponent, home }) => `${opponent.shortName} (${home ? 'H' : 'A'})`).join(' + '),
    })),
  );
  const postponed = unscheduled.flatMap(({ home, away }) => [
    { club: home.shortName, gameweek: null, fixtures: 1, opponents: `${away.shortName} (H)` },
    { club: away.shortName, gameweek: null, fixtures: 1, opponents: `${home.shortName} (A)` },
  ]);
  return [...scheduled, ...postponed];
}
