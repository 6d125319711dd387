import { range } from '../collections.ts';
import {
  type Listing,
  type Match,
  NO_NEWS,
  type Pairing,
  type SeasonArchive,
  type Slot,
  seasonStarting,
} from '../fpl/data/archive.ts';
import { type State, toLog } from '../fpl/data/change-log.ts';
import type { Gameweek } from '../fpl/data/snapshot.ts';
import { rulesFor } from '../fpl/rules/seasons.ts';
import type { Random } from '../math/random.ts';
import { DAY, HOUR, type Instant } from '../time.ts';
import type { DemoClub } from './fpl-clubs.ts';
import { flagOf, playMatch, type Registered } from './fpl-match.ts';

const CAPTURE_BEFORE_DEADLINE = DAY;
const KICKOFF_AFTER_DEADLINE = 4 * HOUR;
const INJURY_CHANCE = 0.025;
const LONGEST_INJURY = 5;
const INJURIES = ['Hamstring injury', 'Ankle injury', 'Knee injury', 'Calf injury'];
/** A score that raises a price, and the chance that a poor one lowers it. */
const HAUL = 10;
const FALL_CHANCE = 0.06;

/** Plays a season week by week, with injuries and price changes, as far as `until`. */
export function simulateSeason(
  year: number,
  league: readonly DemoClub[],
  until: Instant,
  random: Random,
): SeasonArchive {
  const season = seasonStarting(year);
  const { scoring } = rulesFor(season);
  const gameweeks = gameweeksOf(year);
  const sides = league.map((club, index) => ({
    club,
    squad: club.squad.map((player, number): Registered => {
      const id = index * club.squad.length + number + 1;
      return { id, clubId: index + 1, player, price: player.openingPrice, weeksOut: 0 };
    }),
  }));
  const everyone = sides.flatMap(({ squad }) => squad);
  const drawn = roundRobin(year, league.length, gameweeks, random);
  const coming = gameweeks.find(({ deadline }) => deadline >= until);
  const pairings = coming ? disrupt(drawn, coming.id, gameweeks) : drawn;

  const news: State<Listing>[] = [];
  const matches: Match[] = [];
  for (const { id: gameweek, deadline } of gameweeks.filter(({ id }) => id <= (coming?.id ?? Infinity))) {
    for (const each of everyone) each.weeksOut = nextWeeksOut(each.weeksOut, random);
    news.push({ at: deadline - CAPTURE_BEFORE_DEADLINE, items: everyone.map(toListing) });
    if (gameweek === coming?.id) break;
    for (const { id, homeClubId, awayClubId } of pairings.filter((pairing) => pairing.gameweek === gameweek)) {
      const billing = { season, fixtureId: id, gameweek, kickoff: deadline + KICKOFF_AFTER_DEADLINE };
      const match = playMatch(billing, [sides[homeClubId - 1], sides[awayClubId - 1]], scoring, random);
      for (const { playerId, points } of match.rows) movePrice(everyone[playerId - 1], points, random);
      matches.push(match);
    }
  }

  const slots = (fixtures: readonly Pairing[]): Slot[] => fixtures.map((pairing) => toSlot(pairing, league));
  return {
    season,
    gameweeks,
    clubs: league.map(({ code, name, shortName }, index) => ({ id: index + 1, code, name, shortName })),
    people: everyone.map(({ id, player: { code, name, fullName, position } }) => ({
      id,
      code,
      name,
      fullName,
      position,
    })),
    pairings,
    news: toLog(news),
    calendar: toLog([
      { at: news[0].at, items: slots(drawn) },
      { at: news[news.length - 1].at, items: slots(pairings) },
    ]),
    matches,
  };
}

/** Every Saturday from the middle of August. */
function gameweeksOf(year: number): Gameweek[] {
  const midAugust = new Date(Date.UTC(year, 7, 12, 11));
  const first = midAugust.getTime() + (6 - midAugust.getUTCDay()) * DAY;
  return range(1, 38).map((id) => ({ id, deadline: first + (id - 1) * 7 * DAY }));
}

/** The circle method: one club stands still and the rest turn round it. The second half swaps the grounds. */
function roundRobin(year: number, clubs: number, gameweeks: readonly Gameweek[], random: Random): Pairing[] {
  const unseated = range(1, clubs);
  const seats = range(1, clubs).map(() => unseated.splice(Math.floor(random() * unseated.length), 1)[0]);
  const turning = clubs - 1;
  return gameweeks.flatMap(({ id: gameweek, deadline }, week) =>
    range(0, clubs / 2 - 1).map((table) => {
      const round = week % turning;
      const pair = [
        seats[(round + table) % turning],
        seats[table === 0 ? turning : (round + turning - table) % turning],
      ];
      const swapped = (table === 0 ? round : table) % 2 === (week < turning ? 0 : 1);
      const [homeClubId, awayClubId] = swapped ? pair.toReversed() : pair;
      const id = week * (clubs / 2) + table + 1;
      const kickoff = deadline + KICKOFF_AFTER_DEADLINE;
      return { id, code: year * 1000 + id, gameweek, kickoff, homeClubId, awayClubId };
    }),
  );
}

/** Brings one match forward, which makes a double and a blank, and postpones another without a date. */
function disrupt(pairings: readonly Pairing[], coming: number, gameweeks: readonly Gameweek[]): Pairing[] {
  const double = gameweeks[coming];
  const [moved, postponed] = [coming + 3, coming + 4].map((week) => pairings.find(({ gameweek }) => gameweek === week));
  return pairings.map((pairing) => {
    if (pairing === moved) return { ...pairing, gameweek: double.id, kickoff: double.deadline + 4 * DAY + 8 * HOUR };
    return pairing === postponed ? { ...pairing, gameweek: null, kickoff: null } : pairing;
  });
}

function nextWeeksOut(weeksOut: number, random: Random): number {
  if (weeksOut > 0) return weeksOut - 1;
  return random() < INJURY_CHANCE ? 1 + Math.floor(LONGEST_INJURY * random()) : 0;
}

function movePrice(each: Registered, points: number, random: Random): void {
  if (points >= HAUL) each.price++;
  else if (points <= 2 && each.price > each.player.openingPrice - 3 && random() < FALL_CHANCE) each.price--;
}

function toListing(each: Registered): Listing {
  const { status, chanceOfPlaying } = flagOf(each);
  const outlook = status === 'd' ? `${chanceOfPlaying}% chance of playing` : 'Unknown return date';
  const news = status === 'a' ? '' : `${INJURIES[each.id % INJURIES.length]} - ${outlook}`;
  return { id: each.id, clubId: each.clubId, price: each.price, ...NO_NEWS, status, chanceOfPlaying, news };
}

function toSlot({ id, gameweek, kickoff, homeClubId, awayClubId }: Pairing, league: readonly DemoClub[]): Slot {
  const difficulty = (opponentId: number): number => Math.min(5, Math.round(4 * league[opponentId - 1].strength - 1));
  return { id, gameweek, kickoff, homeDifficulty: difficulty(awayClubId), awayDifficulty: difficulty(homeClubId) };
}
