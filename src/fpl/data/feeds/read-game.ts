import { z } from 'zod';
import { indexBy } from '../../../collections.ts';
import { ReplyShapeError } from '../../../io/http.ts';
import { type OddRow, oddRowsWarning, type RowOptions, refuseIfMostlyOdd, siftRows } from '../../../io/rows.ts';
import type { Instant } from '../../../time.ts';
import { POSITIONS, type Season } from '../../rules/types.ts';
import { type Listing, type Pairing, type Person, type SeasonFrame, type Slot, seasonOf } from '../archive.ts';
import type { Fields } from '../details.ts';
import { type Bootstrap, clubRow, eventRow, fixtureRow, type Game, playerRow, toGame, toPairing } from './bootstrap.ts';
import { estimateGameweeks } from './history.ts';
import { instant } from './manager.ts';

/** What the store last knew of a season. It stands in for what an odd row fails to say. */
export interface Known extends Pick<SeasonFrame, 'gameweeks' | 'clubs' | 'people' | 'pairings'> {
  readonly listings: readonly Listing[];
  readonly slots: readonly Slot[];
}

export const NOTHING_KNOWN: Known = { gameweeks: [], clubs: [], people: [], pairings: [], listings: [], slots: [] };

interface List<Row> extends RowOptions {
  readonly feed: string;
  readonly schema: z.ZodType<Row>;
  /** Stand-ins for one row's fields. Unlike `fallbacks`, they cannot save a list in which most rows need them. */
  readonly standIns: (row: Fields) => Fields;
}

/** The season of the first deadline that can be read. */
export function seasonIn({ events }: Bootstrap): Season {
  const [first] = siftRows(events, z.object({ deadline_time: instant })).rows;
  if (!first) throw new ReplyShapeError("FPL's gameweeks", 'unexpected reply: none has a deadline');
  return seasonOf(first.deadline_time);
}

/**
 * Reads the API's two main replies row by row.
 * @returns The game, and one warning for each list that has odd rows.
 * @throws {ReplyShapeError} if most rows of a list are odd.
 */
export function readGame(
  bootstrap: Bootstrap,
  sentFixtures: readonly unknown[],
  known: Known = NOTHING_KNOWN,
): { game: Game; warnings: string[] } {
  const teams = readList(bootstrap.teams, clubList(known));
  const clubIds = new Set([...known.clubs, ...teams.rows].map(({ id }) => id));
  const clubId = z.int().refine((id) => clubIds.has(id), 'not a club of this season');
  const players = readList(bootstrap.elements, playerList(known, clubId));
  const fixtures = readList(sentFixtures, fixtureList(known, clubId));
  const events = readList(bootstrap.events, eventList(known, fixtures.rows.map(toPairing)));
  const game = toGame({ ...bootstrap, teams: teams.rows, elements: players.rows, events: events.rows }, fixtures.rows);
  const kept = { listings: players.unread(known.listings), slots: fixtures.unread(known.slots) };
  return {
    game: { ...game, kept },
    warnings: [teams, players, fixtures, events].flatMap(({ warning }) => warning ?? []),
  };
}

function clubList({ clubs }: Known): List<z.infer<typeof clubRow>> {
  return {
    feed: "FPL's clubs",
    schema: clubRow,
    namedBy: ['name', 'id'],
    standIns: (row) => {
      const club = clubs.find(({ id }) => id === row.id);
      return { code: club?.code, name: club?.name ?? row.short_name, short_name: club?.shortName ?? row.name };
    },
  };
}

function playerList({ people, listings }: Known, clubId: z.ZodType<number>): List<z.infer<typeof playerRow>> {
  const [persons, listed] = [indexBy(people, ({ id }) => id), indexBy(listings, ({ id }) => id)];
  return {
    feed: "FPL's players",
    schema: playerRow.extend({ team: clubId }),
    namedBy: ['web_name', 'second_name', 'id'],
    fallbacks: {
      ...{ first_name: '', second_name: '', cost_change_start: null, cost_change_event: 0, news: '' },
      ...{ news_added: null, chance_of_playing_next_round: null, ep_next: null, selected_by_percent: null },
      ...{ penalties_order: null, transfers_in_event: null, transfers_out_event: null, scout_risks: null },
      ...{ gameweek: null, notes: null },
    },
    standIns: (row) => {
      const [person, listing] = [persons.get(Number(row.id)), listed.get(Number(row.id))];
      // Someone whose status is new to us, and of whom nothing is known, is not one to buy.
      const newcomer = { web_name: row.second_name, status: 'n' };
      return { ...newcomer, ...(person && personFields(person, row)), ...(listing && listingFields(listing)) };
    },
  };
}

function personFields({ code, name, fullName, position, startPrice }: Person, row: Fields): Fields {
  const without = (part: unknown): string => fullName.replace(typeof part === 'string' ? part : '', '').trim();
  const first_name = without(row.second_name);
  return {
    ...{ code, web_name: name, element_type: POSITIONS.indexOf(position) + 1 },
    ...{ first_name, second_name: without(row.first_name ?? first_name) },
    ...(startPrice && Number.isInteger(row.now_cost) && { cost_change_start: Number(row.now_cost) - startPrice }),
  };
}

function listingFields(listing: Listing): Fields {
  return {
    team: listing.clubId,
    now_cost: listing.price,
    status: listing.status,
    chance_of_playing_next_round: listing.chanceOfPlaying,
    news: listing.news,
    news_added: asText(listing.newsAddedAt),
    penalties_order: listing.penaltiesOrder,
    scout_risks: listing.risks?.map(({ kind, gameweek, notes }) => ({ property: kind, gameweek, notes })) ?? null,
  };
}

function fixtureList({ pairings, slots }: Known, clubId: z.ZodType<number>): List<z.infer<typeof fixtureRow>> {
  return {
    feed: "FPL's fixtures",
    schema: fixtureRow.extend({ team_h: clubId, team_a: clubId }),
    namedBy: ['id'],
    fallbacks: { team_h_difficulty: null, team_a_difficulty: null, finished_provisional: false, stats: [] },
    standIns: (row) => {
      const [pairing, slot] = [pairings.find(({ id }) => id === row.id), slots.find(({ id }) => id === row.id)];
      return {
        ...{ code: pairing?.code, event: pairing?.gameweek, kickoff_time: asText(pairing?.kickoff ?? null) },
        ...{ team_h: pairing?.homeClubId, team_a: pairing?.awayClubId, team_h_score: null, team_a_score: null },
        ...{ team_h_difficulty: slot?.homeDifficulty, team_a_difficulty: slot?.awayDifficulty, finished: false },
      };
    },
  };
}

function eventList({ gameweeks }: Known, pairings: readonly Pairing[]): List<z.infer<typeof eventRow>> {
  return {
    feed: "FPL's gameweeks",
    schema: eventRow,
    namedBy: ['name', 'id'],
    standIns: (row) => {
      const gameweek = [...gameweeks, ...estimateGameweeks(pairings)].find(({ id }) => id === row.id);
      return { deadline_time: asText(gameweek?.deadline ?? null), is_current: false, data_checked: false };
    },
  };
}

interface ListRead<Row> {
  readonly rows: Row[];
  readonly warning: string | undefined;
  /** Those of the stored items that may have been in a row that was left out. */
  unread<Item extends { readonly id: number }>(items: readonly Item[]): Item[];
}

function readList<Row extends { readonly id: number }>(sent: readonly unknown[], list: List<Row>): ListRead<Row> {
  const { feed, schema, fallbacks, standIns } = list;
  const unaided = siftRows(sent, schema, list);
  refuseIfMostlyOdd(unaided.odd, sent.length, feed);
  if (unaided.odd.length === 0) return { rows: unaided.rows, warning: undefined, unread: () => [] };

  const rows: Row[] = [];
  const odd: OddRow[] = [];
  for (const row of sent) {
    const fields: Fields = Object(row);
    const aided = siftRows([row], schema, {
      fallbacks: { ...fallbacks, ...standIns(fields), ...quotedNumbers(fields) },
    });
    rows.push(...aided.rows);
    for (const { isMended } of aided.odd) odd.push({ ...unaided.odd[odd.length], isMended });
  }
  const read = new Set(rows.map(({ id }) => id));
  return {
    rows,
    warning: oddRowsWarning(odd, feed),
    unread: (items) => (rows.length < sent.length ? items.filter(({ id }) => !read.has(id)) : []),
  };
}

/** The whole numbers that a row gives as text. */
function quotedNumbers(row: Fields): Fields {
  const quoted = Object.entries(row).filter(([, value]) => typeof value === 'string' && /^-?\d+$/.test(value));
  return Object.fromEntries(quoted.map(([name, value]) => [name, Number(value)]));
}

function asText(moment: Instant | null): string | null {
  return moment === null ? null : new Date(moment).toISOString();
}
