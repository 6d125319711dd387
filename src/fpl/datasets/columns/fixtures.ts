import { lookUp } from '../../../collections.ts';
import type { Club, Fixture } from '../../data/snapshot.ts';
import { type Column, flag, float, int, text, time } from '../definition.ts';
import type { SeasonFacts, Week } from '../season-facts.ts';
import type { ClubStrength, ExpectedMatch } from '../week-forecast.ts';
import { GAMEWEEK_RANGE, SEASON, type SeasonRow } from './seasons.ts';

export interface FixtureRow extends SeasonRow {
  readonly fixture: Fixture;
}

/** A match as one side expects it. */
export interface SideForecast {
  readonly home: boolean;
  readonly opponentId: number;
  readonly goalsFor: number;
  readonly goalsAgainst: number;
  /** Above 1, the side should score more than is usual. */
  readonly attack: number;
  /** Above 1, it should concede fewer. */
  readonly defence: number;
  readonly overall: number;
}

export type SideFigure = Exclude<keyof SideForecast, 'home' | 'opponentId'>;
type Side = 'home' | 'away';

const SIDES = [
  { side: 'home', title: 'Home', field: 'team_h' },
  { side: 'away', title: 'Away', field: 'team_a' },
] as const;
/** Wide enough for any real match, to catch only what is broken. */
export const GOALS_RANGE = [0, 30] as const;
const STRENGTH_RANGE = [0, 100] as const;
const HARDEST = 5;

export function fixtureRows(season: SeasonFacts): FixtureRow[] {
  return season.snapshot.fixtures
    .toSorted((first, second) => first.code - second.code)
    .map((fixture) => ({ season, fixture }));
}

/** What is expected of a club in each of its matches in a gameweek. */
export function sideForecasts({ matches, averageGoals }: Week, clubId: number): SideForecast[] {
  return matches
    .filter(({ homeClubId, awayClubId }) => homeClubId === clubId || awayClubId === clubId)
    .map((match) => sideForecast(match, match.homeClubId === clubId ? 'home' : 'away', averageGoals));
}

function sideForecast(match: ExpectedMatch, side: Side, average: number): SideForecast {
  const { homeGoals, awayGoals, homeClubId, awayClubId } = match;
  const home = side === 'home';
  const [goalsFor, goalsAgainst] = home ? [homeGoals, awayGoals] : [awayGoals, homeGoals];
  // A simple model can expect no goals at all of a side that has yet to score.
  const [scored, conceded] = [goalsFor, goalsAgainst].map((goals) => Math.max(goals, average / 50));
  const [attack, defence] = [scored / average, average / conceded];
  const opponentId = home ? awayClubId : homeClubId;
  return { home, opponentId, goalsFor, goalsAgainst, attack, defence, overall: Math.sqrt(attack * defence) };
}

const clubOf = ({ season, fixture }: FixtureRow, side: Side): Club => lookUp(season.clubs, fixture[`${side}ClubId`]);
const weekOf = ({ season, fixture }: FixtureRow): Week | undefined => season.weeks.get(fixture.gameweek ?? 0);

function expectedOf(row: FixtureRow, side: Side): SideForecast | undefined {
  const week = weekOf(row);
  const match = week?.matches.find(({ fixtureId }) => fixtureId === row.fixture.id);
  return week && match && sideForecast(match, side, week.averageGoals);
}

/** `ARS-CHE`, or with each side's difficulty `ARS (3)-CHE (5)`. */
function shortName(row: FixtureRow, rated: boolean): string {
  const names = SIDES.map(({ side }) => {
    const difficulty = rated ? row.fixture[`${side}Difficulty`] : null;
    return clubOf(row, side).shortName + (difficulty === null ? '' : ` (${difficulty})`);
  });
  return names.join('-');
}

export const FIXTURE: readonly Column<FixtureRow>[] = [
  int('Fixture Code', "The match's number across seasons.", ({ fixture }) => fixture.code, { field: 'code' }),
  SEASON,
  int('Fixture ID', "The match's number in its season.", ({ fixture }) => fixture.id, { field: 'fixture' }),
  int('Game Week', 'Its gameweek. Empty while it is postponed without a date.', ({ fixture }) => fixture.gameweek, {
    field: 'event',
    range: GAMEWEEK_RANGE,
  }),
  time('Kick Off Time', 'When it starts.', ({ fixture }) => fixture.kickoff, { field: 'kickoff_time' }),
  text('Fixture Short Name', 'The home and the away club, as ARS-CHE.', (row) => shortName(row, false)),
  text('Fixture Short Name FDR', "The same, with each side's difficulty in brackets.", (row) => shortName(row, true)),
  flag(
    'Started',
    'Its kick-off time has passed.',
    ({ season, fixture }) => (fixture.kickoff ?? Infinity) <= season.snapshot.asOf,
    { field: 'started' },
  ),
  flag('Finished', 'Its result is known.', ({ fixture }) => fixture.finished, { field: 'finished' }),
  ...SIDES.flatMap(({ side, title, field }): Column<FixtureRow>[] => [
    int(`${title} Team ID`, `The ${side} club's number in that season.`, (row) => clubOf(row, side).id, { field }),
    int(`Team Code ${title}`, `The ${side} club's number in every season.`, (row) => clubOf(row, side).code),
    text(`Team Name ${title}`, `The ${side} club.`, (row) => clubOf(row, side).name),
    text(`Team Short Name ${title}`, `The ${side} club's three letters.`, (row) => clubOf(row, side).shortName),
    int(
      `${title} Team Score`,
      `The ${side} side's goals, once the match is finished.`,
      ({ season, fixture }) => season.results.get(fixture.id)?.[`${side}Goals`],
      { field: `${field}_score`, range: GOALS_RANGE },
    ),
    int(
      `${title} Team FDR`,
      `How hard the game rates it for the ${side} side. Empty if the rating was never captured.`,
      ({ fixture }) => fixture[`${side}Difficulty`],
      { field: `${field}_difficulty`, range: [1, HARDEST] },
    ),
  ]),
];

/** As things stood at the deadline of the match's gameweek or, if that is still to come, now. */
export const FIXTURE_FORECAST: readonly Column<FixtureRow>[] = [
  ...SIDES.flatMap(sideColumns),
  float('Rel Strength', "The home club's scoring rate over its conceding rate, divided by the away club's.", (row) => {
    const [home, away] = SIDES.map(({ side }) => strengthOf(row, side));
    return home && away && home.scoring / home.conceding / (away.scoring / away.conceding);
  }),
  float('Rel Fixture Strength', 'The same as Rel. Fixture Strength Home.', (row) => expectedOf(row, 'home')?.overall),
];

function strengthOf(row: FixtureRow, side: Side): ClubStrength | undefined {
  return weekOf(row)?.clubs.find(({ id }) => id === clubOf(row, side).id);
}

function sideColumns({ side, title }: (typeof SIDES)[number]): Column<FixtureRow>[] {
  const expected = (part: SideFigure) => (row: FixtureRow) => expectedOf(row, side)?.[part];
  const rating = (part: 'scoring' | 'conceding') => (row: FixtureRow) => strengthOf(row, side)?.[part];
  const ratio = (name: string, description: string, value: (row: FixtureRow) => number | undefined) =>
    float(`${name} ${title}`, description, value, { range: STRENGTH_RANGE });
  return [
    float(`Expected Goals ${title}`, `The goals forecast for the ${side} side.`, expected('goalsFor'), {
      range: GOALS_RANGE,
    }),
    ratio('Team Scoring Rate', `What the ${side} club scores, against 1 for an average club.`, rating('scoring')),
    ratio('Team Conceding Rate', `What it concedes, against 1 for an average club.`, rating('conceding')),
    ratio('Rel Att Fixture Strength', `The ${side} side's expected goals over an average side's.`, expected('attack')),
    ratio('Rel Def Fixture Strength', `An average side's goals over what it should concede.`, expected('defence')),
    ratio('Rel. Fixture Strength', `The geometric mean of those two: above 1 favours it.`, expected('overall')),
    int<FixtureRow>(
      `Fixture Strength ${title}`,
      `6 less the ${side} side's FDR, so that 5 is the easiest.`,
      ({ fixture }) => {
        const difficulty = fixture[`${side}Difficulty`];
        return difficulty === null ? null : HARDEST + 1 - difficulty;
      },
    ),
  ];
}
