import { z } from 'zod';
import type { Club, Gameweek } from '../../data/snapshot.ts';
import { type Column, flag, int, lastUpdated, passedOn, text, time } from '../definition.ts';
import { currentGameweek, type SeasonFacts } from '../season-facts.ts';

export interface SeasonRow {
  readonly season: SeasonFacts;
}

export interface GameweekRow extends SeasonRow {
  readonly gameweek: Gameweek;
}

export interface ClubRow extends SeasonRow {
  readonly club: Club;
}

export const GAMEWEEK_RANGE = [1, 38] as const;

export const SEASON: Column<SeasonRow> = text('Season', 'Such as 2025-26.', ({ season }) => season.snapshot.season);

const detailsOf = ({ season, gameweek }: GameweekRow) => season.details.gameweeks.get(gameweek.id);
const weeksAhead = ({ season, gameweek }: GameweekRow): number => gameweek.id - (currentGameweek(season) ?? 0);
const chipPlays = z.array(z.object({ chip_name: z.string(), num_played: z.number() }));

export const GAMEWEEK: readonly Column<GameweekRow>[] = [
  int('GW ID', "The gameweek's number.", ({ gameweek }) => gameweek.id, { field: 'id', range: GAMEWEEK_RANGE }),
  SEASON,
  text('GW Name', 'Such as Gameweek 7.', ({ gameweek }) => `Gameweek ${gameweek.id}`, { field: 'name' }),
  time('GW Deadline', 'When teams lock.', ({ gameweek }) => gameweek.deadline, { field: 'deadline_time' }),
  flag('Is GW Finished?', 'It has no match left to play.', (row) => row.season.finished.has(row.gameweek.id), {
    field: 'finished',
  }),
  flag('Is Prev GW?', 'It is the one before the current.', (row) => weeksAhead(row) === -1, { field: 'is_previous' }),
  flag('Is Curr GW?', 'Its deadline is the last to have passed.', (row) => weeksAhead(row) === 0, {
    field: 'is_current',
  }),
  flag('Is Next GW?', 'Its deadline is the next to come.', (row) => weeksAhead(row) === 1, { field: 'is_next' }),
  ...passedOn(detailsOf, [
    ['GW Data Checked', 'data_checked', 'int', '1 once the game has made its points final, and 0 before.'],
    ['Average GW Score', 'average_entry_score', 'int', "The mean of all managers' points."],
    ['Highest GW Score', 'highest_score', 'int', "The best manager's points."],
    ['GW Transfers', 'transfers_made', 'int', 'Transfers that all managers made for it.'],
    ['GW Most Selected Player ID', 'most_selected', 'int', 'The player in the most squads.'],
    ['GW Most Transferred In Player ID', 'most_transferred_in', 'int', 'The player bought most often.'],
    ['GW Most Captained Player ID', 'most_captained', 'int', 'The commonest captain.'],
    ['GW Most Vice Captained Player ID', 'most_vice_captained', 'int', 'The commonest vice-captain.'],
  ]),
  text(
    'GW Chips Played',
    'How many managers played each chip, as a JSON list of chip_name and num_played.',
    (row) => JSON.stringify(chipPlays.safeParse(detailsOf(row)?.chip_plays).data),
    { field: 'chip_plays' },
  ),
  lastUpdated('GW'),
];

export const CLUB: readonly Column<ClubRow>[] = [
  int('Team Code', "The club's number in every season.", ({ club }) => club.code, { field: 'code' }),
  int('Team ID', "The club's number in this season only.", ({ club }) => club.id, { field: 'id' }),
  text('Team Name', "The club's name.", ({ club }) => club.name, { field: 'name' }),
  text('Team Short Name', "The club's three letters.", ({ club }) => club.shortName, { field: 'short_name' }),
  ...passedOn<ClubRow>(
    ({ season, club }) => season.details.clubs.get(club.id),
    [['Team Strength', 'strength', 'int', "The game's rating of the club, 1 to 5. Empty from 2026-27."]],
  ),
];
