// What the doubles and blanks that are scheduled beyond the horizon add to each chip, for one squad. A player is taken
// to score in each match what he does in the horizon's, and the week is set against one in which all play once.

import { groupBy, indexBy, lookUp } from '../../collections.ts';
import { sum, sumBy } from '../../math/statistics.ts';
import { fixturesOf } from '../data/calendar.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { type Chip, POSITIONS, type Position, type Rules } from '../rules/types.ts';
import { wealthOf } from './transfer-rules.ts';
import type { Candidate, Problem } from './types.ts';

/** A gameweek beyond the horizon in which some club does not play exactly once. */
export interface IrregularWeek {
  readonly gameweek: number;
  /** How many of the squad have no match, and how many have more than one. */
  readonly blanks: number;
  readonly doubles: number;
  /** The points that each chip would gain then, over what it gains in an ordinary week. */
  readonly extra: Readonly<Record<Chip, number>>;
}

/** A player in one week. */
interface Scorer extends Pick<Candidate, 'id' | 'position' | 'club' | 'price'> {
  readonly points: number;
}

/** The share of a squad's trouble that outlasts a week, in which a free transfer can mend one place of the fifteen. */
const UNMENDED = 14 / 15;
/** In the fitted replays, a wildcard gained this much more for each point more that a free hit did. */
const WILDCARD_SHARE = 0.43;
/** A player who has no match within the horizon is judged on this many of his last. */
const RECENT_MATCHES = 10;

export function irregularWeeks(snapshot: Snapshot, forecast: Forecast, problem: Problem): IrregularWeek[] {
  const { team, gameweeks } = problem;
  const horizonEnd = gameweeks[gameweeks.length - 1];
  const expiries = team.chips.filter((chip) => chip.firstGameweek <= horizonEnd).map((chip) => chip.lastGameweek);
  const calendar = irregularCalendar(snapshot, horizonEnd + 1, Math.max(...expiries));
  if (calendar.length === 0 || team.squad.length === 0) return [];

  const players = pointsPerMatch(snapshot, forecast, problem);
  const byId = indexBy(players, ({ id }) => id);
  const ordinary = oneWeekGains(problem, players);
  return calendar.map(({ gameweek, matches }) => {
    const scorers = players.map((player) => ({ ...player, points: player.points * lookUp(matches, player.club) }));
    const gains = oneWeekGains(problem, scorers);
    const fh = (gains.fh - ordinary.fh) * UNMENDED ** (gameweek - gameweeks[0]);
    const held = team.squad.map(({ id }) => lookUp(matches, lookUp(byId, id).club));
    return {
      gameweek,
      blanks: held.filter((count) => count === 0).length,
      doubles: held.filter((count) => count > 1).length,
      extra: { wc: WILDCARD_SHARE * fh, fh, bb: gains.bb - ordinary.bb, tc: gains.tc - ordinary.tc },
    };
  });
}

/** The gameweeks from `first` to `last` with a double or a blank, and each club's number of matches in them. */
function irregularCalendar(
  { fixtures, clubs }: Snapshot,
  first: number,
  last: number,
): { gameweek: number; matches: Map<string, number> }[] {
  return [...groupBy(fixtures, ({ gameweek }) => gameweek ?? 0)]
    .filter(([gameweek]) => gameweek >= first && gameweek <= last)
    .map(([gameweek, week]) => ({
      gameweek,
      matches: new Map(clubs.map(({ id, shortName }) => [shortName, fixturesOf(id, week).length])),
    }))
    .filter(({ matches }) => [...matches.values()].some((count) => count !== 1));
}

function pointsPerMatch(snapshot: Snapshot, forecast: Forecast, { players }: Problem): Scorer[] {
  let rows: Map<number, Snapshot['history']> | undefined;
  const recently = (id: number): number => {
    rows ??= groupBy(snapshot.history, (row) => (row.season === snapshot.season ? row.playerId : 0));
    return sumBy(rows.get(id)?.slice(-RECENT_MATCHES) ?? [], (row) => row.points) / RECENT_MATCHES;
  };
  return players.map(({ id, position, club, price, points }) => {
    const matches = sumBy(lookUp(forecast.players, id).gameweeks, ({ fixtures }) => fixtures.length);
    return { id, position, club, price, points: matches > 0 ? sum(points) / matches : recently(id) };
  });
}

function oneWeekGains(problem: Problem, players: readonly Scorer[]): Record<Exclude<Chip, 'wc'>, number> {
  const held = new Set(problem.team.squad.map(({ id }) => id));
  const squad = players.filter(({ id }) => held.has(id));
  const eleven = greedyEleven(problem.rules, squad, 0);
  const bench = squad.filter((player) => !eleven.includes(player));
  return {
    fh: Math.max(0, freeHitPoints(problem, players) - withCaptain(eleven)),
    bb: sumBy(bench, ({ points }) => points),
    tc: captainOf(eleven),
  };
}

/** No player is worth a point a week more than another for each £0.1m that he costs. */
const HIGHEST_PRICE_OF_MONEY = 1;
const BISECTIONS = 10;

/** About the best eleven that the team can afford, by bisection on the price of money in points. */
function freeHitPoints(problem: Problem, players: readonly Scorer[]): number {
  const { rules, team } = problem;
  const cheapest = Math.min(...players.map(({ price }) => price));
  const budget = wealthOf(problem) - (team.squad.length - rules.lineupSize) * cheapest;
  const scorers = players.filter(({ points }) => points > 0);
  let [low, high, best] = [0, HIGHEST_PRICE_OF_MONEY, 0];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    const eleven = greedyEleven(rules, scorers, middle);
    if (sumBy(eleven, ({ price }) => price) > budget) low = middle;
    else [high, best] = [middle, Math.max(best, withCaptain(eleven))];
  }
  return best;
}

/** Takes players in order of their points less the price of their money, while formation and clubs have room. */
function greedyEleven(rules: Rules, players: readonly Scorer[], priceOfMoney: number): Scorer[] {
  const net = ({ points, price }: Scorer): number => points - priceOfMoney * price;
  const eleven: Scorer[] = [];
  const count = (position: Position): number => eleven.filter((player) => player.position === position).length;
  let spare = rules.lineupSize - sumBy(POSITIONS, (position) => rules.lineupMinimum[position]);
  for (const player of players.toSorted((one, other) => net(other) - net(one))) {
    const { position, club } = player;
    const isRequired = count(position) < rules.lineupMinimum[position];
    const hasRoom = isRequired || (spare > 0 && position !== 'GKP' && count(position) < rules.squad[position]);
    if (!hasRoom || eleven.filter((other) => other.club === club).length >= rules.maxPerClub) continue;
    if (!isRequired) spare--;
    if (eleven.push(player) === rules.lineupSize) break;
  }
  return eleven;
}

function captainOf(eleven: readonly Scorer[]): number {
  return Math.max(0, ...eleven.map(({ points }) => points));
}

function withCaptain(eleven: readonly Scorer[]): number {
  return sumBy(eleven, ({ points }) => points) + captainOf(eleven);
}
