import { indexBy, lookUp } from '../../collections.ts';
import { fixed, percent, pounds } from '../../format.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import type { Projection } from '../../fpl/forecast/ranking.ts';
import { BLANK_POINTS, HAUL_POINTS, type Spread, spreadOf } from '../../fpl/forecast/spread.ts';
import type { FixtureForecast, Forecast } from '../../fpl/forecast/types.ts';
import { POINT_SOURCES, type PointSource } from '../../fpl/rules/types.ts';
import { paragraph, section, table } from '../format.ts';

const SOURCE_NAMES: Readonly<Record<PointSource, string>> = {
  appearance: 'Playing',
  goals: 'Goals',
  assists: 'Assists',
  cleanSheet: 'Clean sheet',
  goalsConceded: 'Goals conceded',
  saves: 'Saves',
  defensiveContribution: 'Defensive contribution',
  bonus: 'Bonus',
  cards: 'Cards',
  other: 'Own goals, missed penalties',
};

const LEVELS_ON_SCREEN = 8;

/** A row of the table: its label, and its cell for a match, or undefined where the model does not say. */
type Line = readonly [label: string, cell: (fixture: FixtureForecast) => string | undefined];

/** One player's forecast, match by match, with where the points come from. */
export function describePlayer(snapshot: Snapshot, forecast: Forecast, projection: Projection): (string | false)[] {
  const { player, club, gameweeks, total, completeness, formState, formLevel = [], flags = [] } = projection;
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const fixtures = gameweeks.flatMap((week) => week.fixtures);
  const blanks = gameweeks.filter((week) => week.fixtures.length === 0).map(({ gameweek }) => `GW${gameweek}`);
  const levels = formLevel.slice(-LEVELS_ON_SCREEN).map((level) => fixed(level));
  const scoreline = ({ fixtureId, home }: FixtureForecast): string | undefined => {
    const match = forecast.matches.find((each) => each.fixtureId === fixtureId);
    const goals = match && (home ? [match.homeGoals, match.awayGoals] : [match.awayGoals, match.homeGoals]);
    return goals?.map((value) => fixed(value)).join('-');
  };
  const lines: Line[] = [
    ['Opponent', ({ opponentId, home }) => `${lookUp(clubs, opponentId).shortName} (${home ? 'H' : 'A'})`],
    ['Goals for-against', scoreline],
    ['Starts', ({ startChance }) => (startChance === undefined ? undefined : percent(startChance))],
    ['Plays', ({ playChance }) => percent(playChance)],
    ['xMins', ({ minutes }) => fixed(minutes, 0)],
    ['Expected points', ({ mean }) => fixed(mean, 2)],
    ...sourceLines(fixtures),
    ['Standard deviation', ({ variance }) => fixed(Math.sqrt(variance))],
    ...spreadLines(),
  ];
  const columns = fixtures.map((fixture) => ({
    title: `GW${fixture.gameweek}`,
    align: 'right' as const,
    cell: ([, cell]: Line) => cell(fixture) ?? '',
  }));
  const known = lines.filter(([, cell]) => fixtures.some((fixture) => cell(fixture) !== undefined));
  return [
    section(
      `${player.fullName} (${club.shortName} ${player.position}, ${pounds(player.price)}, id ${player.id})`,
      `  ${fixed(total)} expected points by the ${forecast.model} model; ${percent(completeness)} rests on his own matches.`,
      formState && `  Likeliest state of form: ${formState}.`,
      levels.length > 0 && `  Smoothed points a match, oldest first: ${levels.join(' ')}`,
      player.news !== '' && `  News: ${player.news}`,
      ...flags.map(({ label, notes, counted }) =>
        paragraph(`! ${label}${counted ? '' : ', not in the forecast'}. ${notes}`),
      ),
      blanks.length > 0 && `  No match in ${blanks.join(', ')}.`,
    ),
    fixtures.length > 0 && table(known, [{ title: '', cell: ([label]) => label }, ...columns]),
  ];
}

function sourceLines(fixtures: readonly FixtureForecast[]): Line[] {
  const matters = (source: PointSource): boolean =>
    fixtures.some(({ sources }) => Math.abs(sources?.[source] ?? 0) >= 0.005);
  return POINT_SOURCES.filter(matters).map((source) => [
    `  ${SOURCE_NAMES[source]}`,
    ({ sources }) => sources && fixed(sources[source], 2),
  ]);
}

function spreadLines(): Line[] {
  const line = (label: string, cell: (spread: Spread) => string): Line => [
    label,
    ({ distribution }) => distribution && cell(spreadOf(distribution)),
  ];
  return [
    line('10%, median, 90%', ({ quantiles: { p10, p50, p90 } }) => `${p10}, ${p50}, ${p90}`),
    line(`Blank (${BLANK_POINTS} or fewer)`, ({ blankChance }) => percent(blankChance)),
    line(`Haul (${HAUL_POINTS} or more)`, ({ haulChance }) => percent(haulChance)),
  ];
}
