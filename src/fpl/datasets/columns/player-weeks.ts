import { groupBy, indexBy, lookUp } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { PlayerFixture } from '../../data/snapshot.ts';
import { type Column, flag, float, int, PERCENT } from '../definition.ts';
import type { SeasonFacts } from '../season-facts.ts';
import type { ExpectedPlayer } from '../week-forecast.ts';
import { GOALS_RANGE, type SideFigure, type SideForecast, sideForecasts } from './fixtures.ts';
import { COST_RANGE } from './matches.ts';
import type { PersonRow } from './players.ts';
import { type ClubRow, GAMEWEEK_RANGE } from './seasons.ts';

export interface PlayerWeekRow extends PersonRow, ClubRow {
  readonly gameweek: number;
  /** Both are undefined if the model did not know of him at that deadline. */
  readonly expected?: ExpectedPlayer;
  readonly fixtures?: readonly SideForecast[];
  readonly matches: readonly PlayerFixture[];
  /** Every match of the gameweek is over, and its players' figures are held. */
  readonly settled: boolean;
}

/** A triple gameweek of the best player stays well inside. */
const EXPECTED_POINTS_RANGE = [-5, 60] as const;

/** Each player in each gameweek for which he has a forecast or a match. */
export function playerWeekRows(season: SeasonFacts): PlayerWeekRow[] {
  const { clubs, gameweeks, history, results } = season.snapshot;
  const clubsByCode = indexBy(clubs, ({ code }) => code);
  const held = new Set(history.map(({ fixtureId }) => fixtureId));
  const lacking = new Set(results.filter(({ fixtureId }) => !held.has(fixtureId)).map(({ gameweek }) => gameweek));
  const calendar = gameweeks.map(({ id: gameweek }) => {
    const week = season.weeks.get(gameweek);
    const sides = new Map(clubs.map(({ id }) => [id, week && sideForecasts(week, id)]));
    return { gameweek, week, sides, settled: season.finished.has(gameweek) && !lacking.has(gameweek) };
  });
  return season.players.flatMap((player) => {
    const played = groupBy(season.matches.get(player.id) ?? [], ({ gameweek }) => gameweek);
    return calendar.flatMap(({ gameweek, week, sides, settled }) => {
      const [expected, matches = []] = [week?.players.get(player.id), played.get(gameweek)];
      if (!expected && matches.length === 0) return [];
      const club = expected ? lookUp(season.clubs, expected.clubId) : lookUp(clubsByCode, matches[0].clubCode);
      return { season, player, club, gameweek, expected, fixtures: expected && sides.get(club.id), matches, settled };
    });
  });
}

const forecastSum =
  (part: SideFigure) =>
  ({ fixtures }: PlayerWeekRow): number | undefined =>
    fixtures && sumBy(fixtures, (fixture) => fixture[part]);

const outcome =
  (part: 'points' | 'minutes') =>
  ({ matches, settled }: PlayerWeekRow): number | null =>
    matches.length > 0 || settled ? sumBy(matches, (match) => match[part]) : null;

const onlyFixture = ({ fixtures }: PlayerWeekRow): SideForecast | undefined =>
  fixtures?.length === 1 ? fixtures[0] : undefined;

export const GAME_WEEK: Column<PlayerWeekRow> = int('Game Week', "The gameweek's number.", (row) => row.gameweek, {
  field: 'event',
  range: GAMEWEEK_RANGE,
});

export const PLAYER_WEEK: readonly Column<PlayerWeekRow>[] = [
  float(
    'Expected Points',
    'His forecast points: as at the deadline if that has passed, and otherwise as of now. 0 in a blank, the sum of both matches in a double, and empty if he was not known at the deadline.',
    ({ expected }) => expected?.points,
    { range: EXPECTED_POINTS_RANGE },
  ),
  float('Expected Minutes', 'His forecast minutes.', ({ expected }) => expected?.minutes, { range: [0, 400] }),
  float('Expected Goals For', 'The goals forecast for his club.', forecastSum('goalsFor'), { range: GOALS_RANGE }),
  float('Expected Goals Against', 'The goals forecast against it.', forecastSum('goalsAgainst'), {
    range: GOALS_RANGE,
  }),
  float('Rel. Fixture Strength', "The sum of his club's Rel. Fixture Strength in its matches.", forecastSum('overall')),
  int(
    'Fixture Count',
    "His club's matches, as scheduled when the forecast was made.",
    ({ fixtures, matches }) => (fixtures ?? matches).length,
    { range: [0, 4] },
  ),
  flag('Is Home?', 'His club is at home. Empty in a blank or a double.', (row) => onlyFixture(row)?.home),
  int('Opp Team ID', "The opponents' number. Empty in a blank or a double.", (row) => onlyFixture(row)?.opponentId),
  float(
    'Stats Completeness Percent',
    'How much of the forecast rests on his own matches, and not on what is usual for players like him.',
    ({ expected }) => expected && expected.completeness * 100,
    { range: PERCENT },
  ),
  flag(
    'Has Team News?',
    'The forecast saw injury news captured since the deadline before it was made. If not, it had older news or none.',
    ({ season, gameweek, expected }) => expected && season.weeks.get(gameweek)?.hasTeamNews,
  ),
  float(
    'Fixture Cost',
    'His price as the forecast saw it, in millions.',
    ({ expected, matches }) => (expected ?? matches[0]).price / 10,
    { range: COST_RANGE },
  ),
  float(
    'Fixture Percent Selected',
    'The share of managers who owned him, as the forecast saw it.',
    ({ expected }) => expected?.selectedByPercent,
    { range: PERCENT },
  ),
  int('Fixture Total Points', "His points in the gameweek's finished matches. Empty until then.", outcome('points'), {
    field: 'total_points',
  }),
  int('Fixture Minutes Played', 'His minutes in them.', outcome('minutes'), { field: 'minutes' }),
];
