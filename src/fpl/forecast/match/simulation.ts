/**
 * Plays one match many times. Each draw picks the line-ups, then each side's goals with their times, scorers and
 * assists, then saves, defensive actions and cards. BPS decides the bonus, and the rules score it all. So team-mates
 * share a clean sheet, and a striker's goal costs the keeper opposite his.
 */
import { drawPoisson } from '../../../math/counts.ts';
import type { Random } from '../../../math/random.ts';
import { clamp } from '../../../math/statistics.ts';
import { fixturePoints } from '../../rules/scoring.ts';
import { type MatchStats, POSITIONS, type Scoring } from '../../rules/types.ts';
import { EARLY_MINUTES, startChance } from './minutes.ts';
import { type MatchOutlook, type PlayerOutlook, STOPPAGE_MINUTES } from './outlook.ts';
import type { EventRates } from './parameters.ts';
import { defensiveChance, partTimes } from './points.ts';
import { eventBps } from './record.ts';

/** One player's match in each draw. The same index is the same match for everyone in it. */
export interface Draws {
  readonly points: Int8Array;
  /** 1 if he got on the pitch. */
  readonly played: Uint8Array;
}

/** When a starter who passes the hour but not the match typically comes off. */
const LATE_CHANGE = 75;
/** BPS that a defender or keeper loses for each goal conceded, and a booked player for his card. */
const BPS_LOST = { goalConceded: 2, yellowCard: 3, redCard: 9 };

/** Each player's draws, by id. */
export function simulateMatch(
  match: MatchOutlook,
  scoring: Scoring,
  events: EventRates,
  count: number,
  random: Random,
): Map<number, Draws> {
  const squads = match.map(({ players }) =>
    players
      .toSorted((one, other) => POSITIONS.indexOf(one.player.position) - POSITIONS.indexOf(other.player.position))
      .map((outlook) => createActor(outlook, scoring, events, count)),
  );
  for (let draw = 0; draw < count; draw++) {
    const sides = squads.map((squad) => pickTeam(squad, random));
    for (const side of [0, 1]) {
      for (let goals = drawPoisson(match[side].goals, random); goals > 0; goals--) {
        scoreGoal(sides[side], sides[1 - side], events, random);
      }
    }
    const everyone = sides[0].concat(sides[1]);
    for (const actor of everyone) playOut(actor, scoring, events, random);
    awardBonus(everyone);
    for (const actor of everyone) {
      actor.draws.points[draw] = fixturePoints(actor, actor.outlook.player.position, scoring);
      actor.draws.played[draw] = 1;
    }
  }
  return new Map(squads.flat().map(({ outlook, draws }) => [outlook.player.id, draws]));
}

/** A player, with the state of the draw in hand. It is overwritten by each draw, to spare the garbage collector. */
type Actor = { -readonly [Stat in keyof MatchStats]: MatchStats[Stat] } & {
  readonly outlook: PlayerOutlook;
  readonly draws: Draws;
  /** As a substitute, when taken off early, and when he lasts. */
  readonly defensiveChances: readonly number[];
  part: number;
  on: number;
  off: number;
  bps: number;
};

function createActor(outlook: PlayerOutlook, scoring: Scoring, events: EventRates, count: number): Actor {
  return {
    outlook,
    draws: { points: new Int8Array(count), played: new Uint8Array(count) },
    defensiveChances: partTimes(outlook).map((time) => defensiveChance(outlook, time, scoring, events)),
    part: 0,
    on: 0,
    off: 0,
    bps: 0,
    minutes: 0,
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
    defensiveContribution: 0,
  };
}

/** Systematic sampling down the squad: eleven start, each with his own chance, and rivals for a place take turns. */
function pickTeam(squad: readonly Actor[], random: Random): Actor[] {
  const team: Actor[] = [];
  let filled = random();
  for (const actor of squad) {
    const { minutes } = actor.outlook;
    const start = startChance(minutes);
    filled += start;
    if (filled >= 1) {
      filled -= 1;
      if (random() * start < minutes.early) enter(actor, 1, 0, EARLY_MINUTES);
      else enter(actor, 2, 0, leavingTime(minutes.fullMinutes, random));
    } else if (random() * (1 - start) < minutes.substitute) {
      enter(actor, 0, Math.max(0, 90 - minutes.substituteMinutes - STOPPAGE_MINUTES), 90);
    } else continue;
    team.push(actor);
  }
  return team;
}

function leavingTime(average: number, random: Random): number {
  return random() < clamp((90 - average) / (90 - LATE_CHANGE), 0, 1) ? Math.min(LATE_CHANGE, average) : 90;
}

function enter(actor: Actor, part: number, on: number, off: number): void {
  actor.part = part;
  actor.on = on;
  actor.off = off;
  actor.minutes = part === 2 ? off : Math.min(59, off - on);
  actor.goals = actor.assists = actor.goalsConceded = actor.ownGoals = 0;
}

function scoreGoal(side: readonly Actor[], opponents: readonly Actor[], events: EventRates, random: Random): void {
  const time = 90 * random();
  const onPitch = (actor: Actor): boolean => actor.on <= time && time < actor.off;
  const [attackers, defenders] = [side.filter(onPitch), opponents.filter(onPitch)];
  for (const defender of defenders) defender.goalsConceded++;

  const credited = random() < events.creditedShare;
  const scorer = credited
    ? choose(attackers, ({ outlook }) => outlook.rates.goals, random)
    : choose(defenders, ({ outlook }) => events.ownGoals[outlook.player.position], random);
  if (scorer) scorer[credited ? 'goals' : 'ownGoals']++;
  if (random() >= events.assistedShare) return;
  const provider = choose(attackers, (actor) => (actor === scorer ? 0 : actor.outlook.rates.assists), random);
  if (provider) provider.assists++;
}

function choose(actors: readonly Actor[], weightOf: (actor: Actor) => number, random: Random): Actor | undefined {
  let total = 0;
  for (const actor of actors) total += weightOf(actor);
  let left = random() * total;
  for (const actor of actors) {
    left -= weightOf(actor);
    if (left < 0) return actor;
  }
  return undefined;
}

/** All that does not depend on another player. */
function playOut(actor: Actor, scoring: Scoring, events: EventRates, random: Random): void {
  const { player, rates, record, penaltyShare, goalsAgainst } = actor.outlook;
  const { position } = player;
  const time = (actor.off - actor.on) / 90;
  const keeper = position === 'GKP';
  actor.cleanSheets = Number(actor.minutes >= scoring.longAppearanceMinutes && actor.goalsConceded === 0);
  actor.saves = keeper ? drawPoisson(rates.saves * time, random) : 0;
  actor.penaltiesSaved = Number(keeper && random() < events.penaltiesSaved * time);
  actor.penaltiesMissed = Number(penaltyShare > 0 && random() < penaltyShare * events.penaltiesMissed * time);
  actor.defensiveContribution =
    random() < actor.defensiveChances[actor.part] ? scoring.defensiveThreshold[position] : 0;
  const card = random();
  actor.redCards = Number(card < events.redCards * time);
  actor.yellowCards = Number(1 - card < rates.yellowCards * time && actor.redCards === 0);

  // Three uniforms are as good as a normal here, and quicker.
  const luck = 2 * (random() + random() + random() - 1.5);
  const defends = keeper || position === 'DEF';
  // His routine rate already holds the usual losses, so only the difference from them counts.
  const losses =
    (defends ? BPS_LOST.goalConceded * (actor.goalsConceded - goalsAgainst * time) : 0) +
    BPS_LOST.yellowCard * (actor.yellowCards - rates.yellowCards * time) +
    BPS_LOST.redCard * actor.redCards;
  const routine = record.rates.routineBps * time + events.bpsSpread * Math.sqrt(time) * luck - losses;
  actor.bps = Math.round(routine + eventBps(actor, position));
}

/** The rule of `bonusPoints`, without its sorting. */
function awardBonus(actors: readonly Actor[]): void {
  let [first, second, third] = [-Infinity, -Infinity, -Infinity];
  for (const { bps } of actors) {
    if (bps <= third) continue;
    third = Math.min(bps, second);
    second = Math.max(second, Math.min(bps, first));
    first = Math.max(first, bps);
  }
  for (const actor of actors)
    actor.bonus = Number(actor.bps >= first) + Number(actor.bps >= second) + Number(actor.bps >= third);
}
