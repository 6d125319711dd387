import { randomPoisson } from 'd3-random';
import type { Match } from '../fpl/data/archive.ts';
import type { Flag, PlayerFixture, Result } from '../fpl/data/snapshot.ts';
import { bonusPoints, fixturePoints } from '../fpl/rules/scoring.ts';
import { type ByPosition, POSITIONS, type Scoring } from '../fpl/rules/types.ts';
import type { Random } from '../math/random.ts';
import { sumBy } from '../math/statistics.ts';
import { type DemoClub, type DemoPlayer, FORMATION } from './fpl-clubs.ts';

/** A player as he stands in one season. */
export interface Registered {
  readonly id: number;
  readonly clubId: number;
  readonly player: DemoPlayer;
  price: number;
  /** Gameweeks of injury left. In the last of them he is doubtful. */
  weeksOut: number;
}

export interface Side {
  readonly club: DemoClub;
  readonly squad: readonly Registered[];
}

type Billing = Pick<Result, 'season' | 'fixtureId' | 'gameweek' | 'kickoff'>;
type Row = { -readonly [Field in keyof PlayerFixture]: PlayerFixture[Field] };

// Round figures near the real league's.
const GOALS = { home: 1.5, away: 1.2 };
const ASSISTED_SHARE = 0.85;
const RESTED_SHARE = 0.08;
const REPLACED_SHARE = 0.3;
const BOOKED_SHARE = 0.14;
const SAVES_PER_GOAL = 2;
const DEFENSIVE_ACTIONS: ByPosition = { GKP: 0, DEF: 7.5, MID: 8, FWD: 4 };

const FIT: Flag = { status: 'a', chanceOfPlaying: null };
const DOUBTFUL: Flag = { status: 'd', chanceOfPlaying: 50 };
const INJURED: Flag = { status: 'i', chanceOfPlaying: 0 };

export function flagOf({ weeksOut }: Registered): Flag {
  return weeksOut === 0 ? FIT : weeksOut === 1 ? DOUBTFUL : INJURED;
}

/** Poisson goals by the clubs' strengths, shared among those on the pitch and scored by the real rules. */
export function playMatch(billing: Billing, sides: readonly Side[], scoring: Scoring, random: Random): Match {
  const poisson = randomPoisson.source(random);
  const ratio = sides[0].club.strength / sides[1].club.strength;
  const expected = [GOALS.home * ratio, GOALS.away / ratio];
  const goals = expected.map((rate) => poisson(rate)());
  const rows = sides.flatMap(({ club, squad }, side) => {
    const minutes = pickMinutes(squad, random);
    const own = squad.map((each, index) =>
      emptyRow(billing, each, minutes[index], [club, sides[1 - side].club], side === 0),
    );
    const shareOf = (skill: 'scoring' | 'creating'): number[] => {
      const weights = squad.map(({ player }, index) => player[skill] * minutes[index]);
      const total = sumBy(weights, (weight) => weight);
      return weights.map((weight) => weight / total);
    };
    const [scorers, creators] = [shareOf('scoring'), shareOf('creating')];
    for (let goal = 0; goal < goals[side]; goal++) {
      const [scorer, creator] = [draw(scorers, random), draw(creators, random)];
      own[scorer].goals++;
      if (creator !== scorer && random() < ASSISTED_SHARE) own[creator].assists++;
    }
    for (const [index, row] of own.entries()) {
      if (row.minutes === 0) continue;
      const share = row.minutes / 90;
      row.expectedGoals = hundredths(expected[side] * scorers[index] * 2 * random());
      row.expectedAssists = hundredths(expected[side] * ASSISTED_SHARE * creators[index] * 2 * random());
      row.expectedGoalsConceded = hundredths(expected[1 - side] * share);
      row.goalsConceded = Math.round(goals[1 - side] * share);
      row.cleanSheets = Number(row.goalsConceded === 0 && row.minutes >= scoring.longAppearanceMinutes);
      row.saves = row.position === 'GKP' ? poisson(SAVES_PER_GOAL * expected[1 - side])() : 0;
      row.yellowCards = Number(random() < BOOKED_SHARE * share);
      if (scoring.defensiveContribution.DEF > 0)
        row.defensiveContribution = poisson(DEFENSIVE_ACTIONS[row.position] * share)();
      row.bps = 4 * fixturePoints(row, row.position, scoring) + Math.floor(10 * random());
      row.influence = row.bps;
      row.threat = Math.round(100 * row.expectedGoals);
      row.creativity = Math.round(100 * row.expectedAssists);
    }
    return own;
  });
  for (const [index, bonus] of bonusPoints(rows.map(({ bps }) => bps)).entries()) {
    rows[index].bonus = bonus;
    rows[index].points = fixturePoints(rows[index], rows[index].position, scoring);
  }
  const [homeClubCode, awayClubCode] = sides.map(({ club }) => club.code);
  return { result: { ...billing, homeClubCode, awayClubCode, homeGoals: goals[0], awayGoals: goals[1] }, rows };
}

/** The first choices who are fit and not rested start, and some give way to a substitute. */
function pickMinutes(squad: readonly Registered[], random: Random): number[] {
  const minutes = new Map<Registered, number>();
  for (const position of POSITIONS) {
    const fit = squad.filter(
      (each) => each.player.position === position && random() * 100 < (flagOf(each).chanceOfPlaying ?? 100),
    );
    const rested = position === 'GKP' ? [] : fit.filter(() => random() < RESTED_SHARE);
    const order = [...fit.filter((each) => !rested.includes(each)), ...rested];
    const substitutes = order.splice(FORMATION[position]);
    for (const starter of order.toReversed()) {
      const substitute = position !== 'GKP' && random() < REPLACED_SHARE ? substitutes.shift() : undefined;
      const played = substitute ? 55 + Math.floor(30 * random()) : 90;
      minutes.set(starter, played);
      if (substitute) minutes.set(substitute, 90 - played);
    }
  }
  return squad.map((each) => minutes.get(each) ?? 0);
}

function draw(shares: readonly number[], random: Random): number {
  let left = random();
  for (const [index, share] of shares.entries()) {
    left -= share;
    if (left < 0) return index;
  }
  return shares.findLastIndex((share) => share > 0);
}

function hundredths(value: number): number {
  return Math.round(value * 100) / 100;
}

function emptyRow(billing: Billing, each: Registered, minutes: number, clubs: DemoClub[], home: boolean): Row {
  return {
    season: billing.season,
    fixtureId: billing.fixtureId,
    gameweek: billing.gameweek,
    kickoff: billing.kickoff,
    playerId: each.id,
    playerCode: each.player.code,
    position: each.player.position,
    clubCode: clubs[0].code,
    opponentCode: clubs[1].code,
    home,
    price: each.price,
    points: 0,
    started: minutes > 45,
    minutes,
    goals: 0,
    assists: 0,
    cleanSheets: 0,
    goalsConceded: 0,
    ownGoals: 0,
    penaltiesSaved: 0,
    penaltiesMissed: 0,
    yellowCards: 0,
    redCards: 0,
    saves: 0,
    bonus: 0,
    bps: 0,
    influence: 0,
    creativity: 0,
    threat: 0,
    defensiveContribution: null,
    expectedGoals: 0,
    expectedAssists: 0,
    expectedGoalsConceded: 0,
    flag: flagOf(each),
  };
}
