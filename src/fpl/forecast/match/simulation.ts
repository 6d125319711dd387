/**
 * Plays one match many times. Each draw picks the line-ups, then each side's goals with their times, scorers and
 * assists, then saves, defensive actions and cards. BPS decides the bonus, and the rules score it all. So team-mates
 * share a clean sheet, and a striker's goal costs the keeper opposite his.
 */
import { drawPoisson } from '../../../math/counts.ts';
import type { Random } from '../../../math/random.ts';
import { fixturePoints } from '../../rules/scoring.ts';
import { POSITIONS, type Scoring } from '../../rules/types.ts';
import type { MatchOutlook } from './outlook.ts';
import type { EventRates } from './parameters.ts';
import { eventBps } from './record.ts';
import { BPS_LOST, type Draws, EVENT, type SimulatedPlayer, type Stint, simulatedPlayer } from './simulated-player.ts';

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
      .map((outlook) => simulatedPlayer(outlook, scoring, events, count))
      .sort((one, other) => POSITIONS.indexOf(one.position) - POSITIONS.indexOf(other.position)),
  );
  for (let draw = 0; draw < count; draw++) {
    const home = pickTeam(homeSquad, random);
    const away = pickTeam(awaySquad, random);
    for (let goals = drawPoisson(match[0].goals, random); goals > 0; goals--) scoreGoal(home, away, events, random);
    for (let goals = drawPoisson(match[1].goals, random); goals > 0; goals--) scoreGoal(away, home, events, random);
    const everyone = home.concat(away);
    for (const player of everyone) playOut(player, scoring, random);
    awardBonus(everyone);
    record(everyone, draw, scoring);
  }
  return new Map([...homeSquad, ...awaySquad].map(({ id, draws }) => [id, draws]));
}

/**
 * Systematic sampling down the squad: eleven start, each with his own chance, and rivals for a place take turns.
 * Substitutes are picked the same way from the rest.
 */
function pickTeam(squad: readonly SimulatedPlayer[], random: Random): SimulatedPlayer[] {
  const team: SimulatedPlayer[] = [];
  let starters = random();
  let substitutes = random();
  for (const player of squad) {
    const { stints } = player;
    starters += player.startChance;
    if (starters >= 1) {
      starters -= 1;
      const length = random() * player.startChance;
      const pastTheHour = length < player.changedChance ? stints.changed : stints.whole;
      team.push(enter(player, length < player.earlyChance ? stints.early : pastTheHour));
      continue;
    }
    substitutes += player.substituteChance;
    if (substitutes < 1) continue;
    substitutes -= 1;
    team.push(enter(player, stints.substitute));
  }
  return team;
}

function enter(player: SimulatedPlayer, stint: Stint): SimulatedPlayer {
  player.stint = stint;
  player.minutes = stint.minutes;
  player.goals = player.assists = player.goalsConceded = player.ownGoals = 0;
  return player;
}

function scoreGoal(side: Team, opponents: Team, events: EventRates, random: Random): void {
  const time = 90 * random();
  for (const defender of opponents) if (isOn(defender, time)) defender.goalsConceded++;

  const credited = random() < events.creditedShare;
  const scorer = choose(credited ? side : opponents, credited ? EVENT.goal : EVENT.ownGoal, time, random());
  if (scorer && credited) scorer.goals++;
  else if (scorer) scorer.ownGoals++;
  if (random() >= events.assistedShare) return;
  const provider = choose(side, EVENT.assist, time, random(), scorer);
  if (provider) provider.assists++;
}

function isOn({ stint }: SimulatedPlayer, time: number): boolean {
  return stint.on <= time && time < stint.off;
}

type Team = readonly SimulatedPlayer[];

/** One of those on the pitch, in proportion to his share of the event. */
function choose(
  players: Team,
  event: number,
  time: number,
  uniform: number,
  barred?: SimulatedPlayer,
): SimulatedPlayer | undefined {
  let total = 0;
  for (const player of players) if (player !== barred && isOn(player, time)) total += player.shares[event];
  let left = uniform * total;
  for (const player of players) {
    if (player !== barred && isOn(player, time)) left -= player.shares[event];
    if (left < 0) return player;
  }
  return undefined;
}

/** All that does not depend on another player. */
function playOut(player: SimulatedPlayer, scoring: Scoring, random: Random): void {
  const { stint, position } = player;
  player.cleanSheets = player.minutes >= scoring.longAppearanceMinutes && player.goalsConceded === 0 ? 1 : 0;
  player.saves = stint.saves > 0 ? drawPoisson(stint.saves, random) : 0;
  const incident = random();
  player.yellowCards = incident < stint.yellowChance ? 1 : 0;
  player.redCards = incident >= stint.yellowChance && incident < stint.redChance ? 1 : 0;
  player.penaltiesMissed = incident >= stint.redChance && incident < stint.missChance ? 1 : 0;
  player.penaltiesSaved = incident >= stint.missChance && incident < stint.penaltySaveChance ? 1 : 0;

  // A busy match in defence also earns BPS, so one number serves both. Two uniforms stand in for a normal.
  const work = random();
  player.defensiveContribution = 1 - work <= stint.defensiveChance ? scoring.defensiveThreshold[position] : 0;
  const routine = stint.bps + stint.bpsSpread * Math.sqrt(6) * (work + random() - 1);
  const cards = BPS_LOST.yellowCard * player.yellowCards + BPS_LOST.redCard * player.redCards;
  player.bps =
    Math.floor(routine) + eventBps(player, position) - cards - BPS_LOST.goalConceded[position] * player.goalsConceded;
}

function record(players: Team, draw: number, scoring: Scoring): void {
  for (const player of players) {
    player.draws.points[draw] = fixturePoints(player, player.position, scoring);
    player.draws.played[draw] = 1;
  }
}

/** Below any real score. -Infinity would turn the loop's whole numbers into slower fractions. */
const LOWEST_BPS = -999;

/** The rule of `bonusPoints`, without its sorting. */
function awardBonus(players: Team): void {
  let first = LOWEST_BPS;
  let second = LOWEST_BPS;
  let third = LOWEST_BPS;
  for (const { bps } of players) {
    if (bps <= third) continue;
    third = Math.min(bps, second);
    second = Math.max(second, Math.min(bps, first));
    first = Math.max(first, bps);
  }
  for (const player of players)
    player.bonus = Number(player.bps >= first) + Number(player.bps >= second) + Number(player.bps >= third);
}
