/**
 * Plays one match many times. Each draw picks the line-ups, then each side's goals with their times, scorers and
 * assists, then saves, defensive actions and cards. BPS decides the bonus, and the rules score it all. So team-mates
 * share a clean sheet, and a striker's goal costs the keeper opposite his.
 */
import { drawPoisson } from '../../../math/counts.ts';
import type { Random } from '../../../math/random.ts';
import { fixturePoints } from '../../rules/scoring.ts';
import { POSITIONS, type Scoring } from '../../rules/types.ts';
import { type Actor, BPS_LOST, CLAIM, createActor, type Draws, type Stint } from './actor.ts';
import type { MatchOutlook } from './outlook.ts';
import type { EventRates } from './parameters.ts';
import { eventBps } from './record.ts';

/** Each player's draws, by id. */
export function simulateMatch(
  match: MatchOutlook,
  scoring: Scoring,
  events: EventRates,
  count: number,
  random: Random,
): Map<number, Draws> {
  const [homeSquad, awaySquad] = match.map(({ players }) =>
    players
      .map((outlook) => createActor(outlook, scoring, events, count))
      .sort((one, other) => POSITIONS.indexOf(one.position) - POSITIONS.indexOf(other.position)),
  );
  for (let draw = 0; draw < count; draw++) {
    const home = pickTeam(homeSquad, random);
    const away = pickTeam(awaySquad, random);
    for (let goals = drawPoisson(match[0].goals, random); goals > 0; goals--) scoreGoal(home, away, events, random);
    for (let goals = drawPoisson(match[1].goals, random); goals > 0; goals--) scoreGoal(away, home, events, random);
    const everyone = home.concat(away);
    for (const actor of everyone) playOut(actor, scoring, random);
    awardBonus(everyone);
    record(everyone, draw, scoring);
  }
  return new Map([...homeSquad, ...awaySquad].map(({ id, draws }) => [id, draws]));
}

/**
 * Systematic sampling down the squad: eleven start, each with his own chance, and rivals for a place take turns.
 * Substitutes are picked the same way from the rest.
 */
function pickTeam(squad: readonly Actor[], random: Random): Actor[] {
  const team: Actor[] = [];
  let starters = random();
  let substitutes = random();
  for (const actor of squad) {
    const { stints } = actor;
    starters += actor.startChance;
    if (starters >= 1) {
      starters -= 1;
      const length = random() * actor.startChance;
      team.push(
        enter(
          actor,
          length < actor.earlyChance ? stints.early : length < actor.changedChance ? stints.changed : stints.whole,
        ),
      );
      continue;
    }
    substitutes += actor.substituteChance;
    if (substitutes < 1) continue;
    substitutes -= 1;
    team.push(enter(actor, stints.substitute));
  }
  return team;
}

function enter(actor: Actor, stint: Stint): Actor {
  actor.stint = stint;
  actor.minutes = stint.minutes;
  actor.goals = actor.assists = actor.goalsConceded = actor.ownGoals = 0;
  return actor;
}

function scoreGoal(side: readonly Actor[], opponents: readonly Actor[], events: EventRates, random: Random): void {
  const time = 90 * random();
  for (const defender of opponents) if (isOn(defender, time)) defender.goalsConceded++;

  const credited = random() < events.creditedShare;
  const scorer = choose(credited ? side : opponents, credited ? CLAIM.goal : CLAIM.ownGoal, time, random());
  if (scorer && credited) scorer.goals++;
  else if (scorer) scorer.ownGoals++;
  if (random() >= events.assistedShare) return;
  const provider = choose(side, CLAIM.assist, time, random(), scorer);
  if (provider) provider.assists++;
}

function isOn({ stint }: Actor, time: number): boolean {
  return stint.on <= time && time < stint.off;
}

/** One of those on the pitch, in proportion to his claim. */
function choose(
  actors: readonly Actor[],
  claim: number,
  time: number,
  uniform: number,
  barred?: Actor,
): Actor | undefined {
  let total = 0;
  for (const actor of actors) if (actor !== barred && isOn(actor, time)) total += actor.claims[claim];
  let left = uniform * total;
  for (const actor of actors) {
    if (actor !== barred && isOn(actor, time)) left -= actor.claims[claim];
    if (left < 0) return actor;
  }
  return undefined;
}

/** All that does not depend on another player. */
function playOut(actor: Actor, scoring: Scoring, random: Random): void {
  const { stint, position } = actor;
  actor.cleanSheets = actor.minutes >= scoring.longAppearanceMinutes && actor.goalsConceded === 0 ? 1 : 0;
  actor.saves = stint.saves > 0 ? drawPoisson(stint.saves, random) : 0;
  const incident = random();
  actor.yellowCards = incident < stint.yellowChance ? 1 : 0;
  actor.redCards = incident >= stint.yellowChance && incident < stint.redChance ? 1 : 0;
  actor.penaltiesMissed = incident >= stint.redChance && incident < stint.missChance ? 1 : 0;
  actor.penaltiesSaved = incident >= stint.missChance && incident < stint.penaltySaveChance ? 1 : 0;

  // A busy match in defence also earns BPS, so one number serves both. Two uniforms stand in for a normal.
  const work = random();
  actor.defensiveContribution = 1 - work <= stint.defensiveChance ? scoring.defensiveThreshold[position] : 0;
  const routine = stint.bps + stint.bpsSpread * Math.sqrt(6) * (work + random() - 1);
  const cards = BPS_LOST.yellowCard * actor.yellowCards + BPS_LOST.redCard * actor.redCards;
  actor.bps =
    Math.floor(routine) + eventBps(actor, position) - cards - BPS_LOST.goalConceded[position] * actor.goalsConceded;
}

function record(actors: readonly Actor[], draw: number, scoring: Scoring): void {
  for (const actor of actors) {
    actor.draws.points[draw] = fixturePoints(actor, actor.position, scoring);
    actor.draws.played[draw] = 1;
  }
}

const LOWEST_BPS = -999;

/** The rule of `bonusPoints`, without its sorting. */
function awardBonus(actors: readonly Actor[]): void {
  let first = LOWEST_BPS;
  let second = LOWEST_BPS;
  let third = LOWEST_BPS;
  for (const { bps } of actors) {
    if (bps <= third) continue;
    third = Math.min(bps, second);
    second = Math.max(second, Math.min(bps, first));
    first = Math.max(first, bps);
  }
  for (const actor of actors)
    actor.bonus = Number(actor.bps >= first) + Number(actor.bps >= second) + Number(actor.bps >= third);
}
