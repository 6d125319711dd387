import { lookUp } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Fields } from '../../data/details.ts';
import type { Player, PlayerFixture } from '../../data/snapshot.ts';
import { POSITIONS } from '../../rules/types.ts';
import { type Column, float, int, PERCENT, passedOn, text, time } from '../definition.ts';
import type { SeasonFacts } from '../season-facts.ts';
import { COST_RANGE, FIGURES, type Figure, ICT_INDEX, INDICES, MINUTES, POINTS } from './matches.ts';
import { type ClubRow, SEASON, type SeasonRow } from './seasons.ts';

export interface PersonRow extends SeasonRow {
  readonly player: Player;
}

export interface PlayerRow extends PersonRow, ClubRow {
  readonly matches: readonly PlayerFixture[];
}

const RECENT_MATCHES = 6;
/** More than turning up earns. */
const RETURN_POINTS = 3;

export function playerRows(season: SeasonFacts): PlayerRow[] {
  return season.players.map((player) => {
    return { season, player, club: lookUp(season.clubs, player.clubId), matches: season.matches.get(player.id) ?? [] };
  });
}

const detailsOf = ({ season, player }: PersonRow): Fields | undefined => season.details.players.get(player.id);
const recent = ({ matches }: PlayerRow): readonly PlayerFixture[] => matches.slice(-RECENT_MATCHES);
const ratio = (part: number | null, whole: number): number | null => (part === null || !whole ? null : part / whole);

/** Null if the figure was recorded in none of his matches. */
function total(matches: readonly PlayerFixture[], { of }: Figure): number | null {
  const known = matches.length === 0 || matches.some((match) => typeof of(match) === 'number');
  return known ? sumBy(matches, (match) => of(match) ?? 0) : null;
}

function returnPercent(matches: readonly PlayerFixture[]): number | null {
  const share = ratio(matches.filter(({ points }) => points >= RETURN_POINTS).length, matches.length);
  return share === null ? null : Math.round(share * 100);
}

function newsAndDate({ news, newsAddedAt }: Player): string {
  return news && newsAddedAt !== null ? `${news} (${new Date(newsAddedAt).toISOString().slice(0, 10)})` : news;
}

/** Who he is, which holds for the whole season. */
export const PERSON: readonly Column<PersonRow>[] = [
  int('Player Code', "The player's number in every season.", ({ player }) => player.code, { field: 'code' }),
  SEASON,
  int('Player ID', 'His number in that season only.', ({ player }) => player.id, { field: 'player_id' }),
  text('Name', 'His name as the game shows it.', ({ player }) => player.name, { field: 'web_name' }),
  text('Field Position', 'GK, DEF, MID or FWD.', ({ player }) => (player.position === 'GKP' ? 'GK' : player.position), {
    field: 'field_pos',
  }),
];

/** His club, price and news: now or, for last season, as last seen. */
export const LISTING: readonly Column<PlayerRow>[] = [
  text('Long Name', 'His full name.', ({ player }) => player.fullName),
  text(
    'Name and Short Team',
    'His name, with his club in brackets.',
    (row) => `${row.player.name} (${row.club.shortName})`,
  ),
  int('Field Position Code', '1 to 4, keeper to forward.', ({ player }) => POSITIONS.indexOf(player.position) + 1, {
    field: 'element_type',
    range: [1, POSITIONS.length],
  }),
  int('Player Team ID', "His club's number in that season.", ({ club }) => club.id, { field: 'team' }),
  int('Player Team Code', "His club's number in every season.", ({ club }) => club.code, { field: 'team_code' }),
  float('Current Cost', 'His latest price that season, in millions.', ({ player }) => player.price / 10, {
    field: 'current_cost',
    range: COST_RANGE,
  }),
  float('Current Cost x10', 'The same in tenths of a million.', ({ player }) => player.price, { field: 'now_cost' }),
  float('Percent Selected', 'The share of managers who own him.', ({ player }) => player.selectedByPercent, {
    field: 'selected_by_percent',
    range: PERCENT,
  }),
  text('News', "The game's note on an injury, a ban or a move.", ({ player }) => player.news || null, {
    field: 'news',
  }),
  time('News Date', 'When that note last changed.', ({ player }) => player.newsAddedAt, { field: 'news_added' }),
  text('News And Date', 'The note, with its day in brackets.', ({ player }) => newsAndDate(player) || null, {
    field: 'news_and_date',
  }),
  float(
    'Chance Avail',
    "The game's chance that he can play the next gameweek, and 100 if he is not flagged.",
    ({ player }) => player.chanceOfPlaying ?? (player.status === 'a' ? 100 : 0),
    { range: PERCENT },
  ),
  float('Chance Avail Next GW', 'The same, but empty without a flag.', ({ player }) => player.chanceOfPlaying, {
    field: 'chance_of_playing_next_round',
    range: PERCENT,
  }),
  ...passedOn(detailsOf, [
    ['Chance Avail This GW', 'chance_of_playing_this_round', 'float', 'The same for the current gameweek.'],
    ['First Name', 'first_name', 'str', 'His given names.'],
    ['Last Name', 'second_name', 'str', 'His family name.'],
    ['Profile Picture', 'photo', 'str', "The name of his photograph's file at the game."],
    ['Form', 'form', 'float', "The game's figure for his points a match of late."],
    ['Transfers In This GW', 'transfers_in_event', 'int', 'Managers who have bought him since the last deadline.'],
    ['Transfers Out This GW', 'transfers_out_event', 'int', 'Managers who have sold him since the last deadline.'],
    ['Total Transfers In', 'transfers_in', 'int', 'How often he was bought that season.'],
    ['Total Transfers Out', 'transfers_out', 'int', 'How often he was sold that season.'],
    ['Penalties Order', 'penalties_order', 'int', "His place among his club's penalty takers."],
    ['Direct Free Kicks Order', 'direct_freekicks_order', 'int', 'His place among those who shoot from free kicks.'],
    [
      'Corners & Ind. Free Kicks Order',
      'corners_and_indirect_freekicks_order',
      'int',
      'His place among those who take corners and cross free kicks.',
    ],
    ['Dream Team Count', 'dreamteam_count', 'int', "How often he made a gameweek's best eleven."],
    ['In Dream Team', 'in_dreamteam', 'bool', "He is in the season's best eleven."],
    ...INDICES.map(({ name, field }) => [`${name} Rank`, `${field}_rank`, 'int', `His place by ${name}.`] as const),
  ]),
];

const RECENTLY = `in his last ${RECENT_MATCHES} matches of that season`;

/** Added up from his finished matches, since the game's own totals are last season's until the first deadline. */
export const RECORD: readonly Column<PlayerRow>[] = [
  ...FIGURES.map((figure) => {
    const { name, field, type, meaning } = figure;
    const value = ({ matches }: PlayerRow): number | null => total(matches, figure);
    return { name, field, type, description: `${meaning} in that season's finished matches.`, value };
  }),
  float(
    'Minutes Percent',
    'His minutes as a share of the matches for which he was in the game.',
    ({ matches }) => ratio(100 * (total(matches, MINUTES) ?? 0), 90 * matches.length),
    { field: 'minutes_percent' },
  ),
  float(
    'Points Per Cost',
    'Total Points for each million of Current Cost.',
    ({ matches, player }) => ratio(total(matches, POINTS), player.price / 10),
    { field: 'points_per_cost' },
  ),
  int('Total Points Consistency', `The percentage of his matches with ${RETURN_POINTS} points or more.`, (row) =>
    returnPercent(row.matches),
  ),
  int('Current Points Consistency', `The same ${RECENTLY}.`, (row) => returnPercent(recent(row))),
  int(
    'Fixtures Played Recent Fixtures',
    `Appearances ${RECENTLY}.`,
    (row) => recent(row).filter(({ minutes }) => minutes > 0).length,
  ),
  ...[POINTS, ...INDICES].flatMap((figure): Column<PlayerRow>[] => [
    {
      ...float(`${figure.name} Recent Fixtures`, `${figure.meaning} ${RECENTLY}.`, (row) => total(recent(row), figure)),
      type: figure.type,
    },
    float(`Avg ${figure.name} Recent Fixtures`, `${figure.name} Recent Fixtures, a match.`, (row) =>
      ratio(total(recent(row), figure), recent(row).length),
    ),
  ]),
];

export const SEASON_TOTALS: readonly Column<PlayerRow>[] = [
  int('Season Total Points', 'The same as Total Points.', ({ matches }) => total(matches, POINTS)),
  int('Season Minutes', 'The same as Minutes Played.', ({ matches }) => total(matches, MINUTES)),
  float('Season ICT Index', 'The same as ICT Index.', ({ matches }) => total(matches, ICT_INDEX)),
];

export function lastSeasonPoints(previous: SeasonFacts | undefined): Column<PlayerRow> {
  const rows = previous ? playerRows(previous) : [];
  const points = new Map(rows.map(({ player, matches }) => [player.code, total(matches, POINTS)]));
  const description = "On this season's rows, his points last season. Empty if he was not in the game.";
  return int('Last Season Total Points', description, (row) =>
    row.season === previous ? null : points.get(row.player.code),
  );
}
