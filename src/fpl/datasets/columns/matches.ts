import { lookUp } from '../../../collections.ts';
import type { Player, PlayerFixture } from '../../data/snapshot.ts';
import { type Column, flag, float, int, NOT_NEGATIVE, PERCENT } from '../definition.ts';
import type { SeasonFacts } from '../season-facts.ts';
import type { FixtureRow } from './fixtures.ts';

export interface MatchRow extends FixtureRow {
  readonly player: Player;
  readonly match: PlayerFixture;
  /** How many matches he has had since, that season. */
  readonly later: number;
}

/** A figure that is published for each match and, added up, for each season. */
export interface Figure {
  readonly name: string;
  readonly field: string;
  readonly type: 'int' | 'float';
  readonly meaning: string;
  readonly of: (match: PlayerFixture) => number | null | undefined;
  /** In one match. */
  readonly range?: readonly [number, number];
}

const count = (name: string, field: string, meaning: string, of: Figure['of'], range = NOT_NEGATIVE): Figure => ({
  ...{ name, field, meaning, of, range },
  type: 'int',
});
const index = (name: string, field: string, meaning: string, of: Figure['of']): Figure => ({
  ...{ name, field, meaning, of },
  type: 'float',
});
const ifOut =
  (name: 'influence' | 'creativity' | 'threat'): Figure['of'] =>
  (match) =>
    match.ictPending ? null : match[name];

export const POINTS: Figure = count('Total Points', 'total_points', 'Points', ({ points }) => points, [-30, 80]);
export const MINUTES: Figure = count('Minutes Played', 'minutes', 'Minutes', ({ minutes }) => minutes, [0, 130]);
export const ICT_INDEX: Figure = index('ICT Index', 'ict_index', "The game's ICT index", ({ ictIndex }) => ictIndex);
export const INDICES: readonly Figure[] = [
  ICT_INDEX,
  index('Influence', 'influence', "The game's score for his effect on the result", ifOut('influence')),
  index('Creativity', 'creativity', "The game's score for making chances", ifOut('creativity')),
  index('Threat', 'threat', "The game's score for danger in front of goal", ifOut('threat')),
];
export const FIGURES: readonly Figure[] = [
  POINTS,
  MINUTES,
  count('Goals Scored', 'goals_scored', 'Goals', ({ goals }) => goals),
  count('Assists', 'assists', 'Assists', ({ assists }) => assists),
  count('Clean Sheets', 'clean_sheets', 'Clean sheets of an hour or more', ({ cleanSheets }) => cleanSheets),
  count('Goals Conceded', 'goals_conceded', 'Goals let in while he was on', ({ goalsConceded }) => goalsConceded),
  count('Own Goals', 'own_goals', 'Own goals', ({ ownGoals }) => ownGoals),
  count('Penalties Saved', 'penalties_saved', 'Penalties saved', ({ penaltiesSaved }) => penaltiesSaved),
  count('Penalties Missed', 'penalties_missed', 'Penalties missed', ({ penaltiesMissed }) => penaltiesMissed),
  count('Yellow Cards', 'yellow_cards', 'Bookings', ({ yellowCards }) => yellowCards),
  count('Red Cards', 'red_cards', 'Dismissals', ({ redCards }) => redCards),
  count('Saves', 'saves', 'Saves', ({ saves }) => saves),
  count('Bonus Points', 'bonus', 'Bonus', ({ bonus }) => bonus, [0, 3]),
  count('BPS Score', 'bps', 'The score that decides bonus', ({ bps }) => bps, [-100, 300]),
  count(
    'Defensive Contribution',
    'defensive_contribution',
    'Defensive actions, where recorded,',
    ({ defensiveContribution }) => defensiveContribution,
  ),
  ...INDICES,
];

/** In millions. */
export const COST_RANGE = [3, 30] as const;

export function matchRows(season: SeasonFacts): MatchRow[] {
  return season.players.flatMap((player) =>
    (season.matches.get(player.id) ?? []).map((match, order, all) => {
      const fixture = lookUp(season.fixtures, match.fixtureId);
      return { season, player, fixture, match, later: all.length - 1 - order };
    }),
  );
}

export const MATCH: readonly Column<MatchRow>[] = [
  flag('Is Home?', 'His club was at home.', ({ match }) => match.home, { field: 'was_home' }),
  int('Team Code', 'His club in that match.', ({ match }) => match.clubCode),
  int('Opp Team ID', "The opponents' number in that season.", ({ fixture, match }) =>
    match.home ? fixture.awayClubId : fixture.homeClubId,
  ),
  int('Team FDR', 'How hard the game rated the match for his side.', ({ fixture, match }) =>
    match.home ? fixture.homeDifficulty : fixture.awayDifficulty,
  ),
  int('Fixtures Ago', '1 for his latest match of that season, 2 for the one before.', ({ later }) => later + 1),
  ...FIGURES.map(({ name, meaning, of, ...heading }) => ({
    ...heading,
    name: `Fixture ${name}`,
    description: `${meaning} in the match.`,
    value: ({ match }: MatchRow) => of(match),
  })),
  float('Fixture Cost', 'His price then, in millions.', ({ match }) => match.price / 10, { range: COST_RANGE }),
  float('Fixture Cost x10', 'The same in tenths of a million.', ({ match }) => match.price, { field: 'value' }),
  float('Game Cost', 'The same as Fixture Cost.', ({ match }) => match.price / 10),
  float(
    'Fixture Percent Selected',
    'The share of managers who owned him, where it was captured before the deadline.',
    ({ season, match }) => season.weeks.get(match.gameweek)?.players.get(match.playerId)?.selectedByPercent,
    { range: PERCENT },
  ),
  int('Fixture Transfers In', 'Managers who bought him for that gameweek, if known.', (row) => row.match.transfersIn, {
    field: 'transfers_in',
  }),
  int('Fixture Transfers Out', 'Managers who sold him for that gameweek, if known.', (row) => row.match.transfersOut, {
    field: 'transfers_out',
  }),
];
