/**
 * Plays out a match that has begun, at the match model's rates. With a share s of it left, a side scores
 * Poisson(s × its expected goals), shared among those then on the pitch. Each draw also settles who goes off and comes
 * on, and adds saves, defensive actions, bookings and BPS to those so far. The rules score the whole, so a clean sheet
 * and provisional bonus can still be lost. The constants here are set by judgement, not fitted.
 */
import { indexBy } from '../../collections.ts';
import { drawPoisson } from '../../math/counts.ts';
import type { Random } from '../../math/random.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Appearance, MatchScore } from '../data/match-day.ts';
import type { MatchOutlook, PlayerOutlook } from '../forecast/match/outlook.ts';
import type { EventRates } from '../forecast/match/parameters.ts';
import { eventBps } from '../forecast/match/record.ts';
import { BPS_LOST, type Draws } from '../forecast/match/simulated-player.ts';
import { bonusPoints, fixturePoints } from '../rules/scoring.ts';
import type { MatchStats, Scoring } from '../rules/types.ts';
import { isOnPitch } from './matches.ts';
import { drawEntry, drawExit, entryChances, FINAL_WHISTLE } from './pitch-time.ts';

/** For each man more than its opponents, a side scores this many times as often. */
const MAN_ADVANTAGE = 1.4;

interface MatchSoFar {
  readonly match: MatchScore;
  readonly goals: readonly [number, number];
  readonly outlook: MatchOutlook;
}

interface Model {
  readonly scoring: Scoring;
  readonly events: EventRates;
}

type Stats = { -readonly [Stat in keyof MatchStats]: MatchStats[Stat] };

interface Participant {
  readonly outlook: PlayerOutlook;
  readonly role: 'starter' | 'substitute' | 'off' | 'bench';
  readonly entryChance: number;
  /** His figures so far, with what they earn by the rules and in BPS. */
  readonly before: MatchStats;
  readonly pointsBefore: number;
  readonly bpsBefore: number;
  readonly draws: Draws;
  /** Each draw overwrites these. */
  readonly stats: Stats;
  on: number;
  off: number;
}

/** What the rest of the match adds to each player's points, by id. */
export function simulateRest(soFar: MatchSoFar, model: Model, count: number, random: Random): Map<number, Draws> {
  const { match, outlook } = soFar;
  const sides = [0, 1].map((side) => participantsOf(soFar, side, model.scoring, count));
  const everyone = sides.flat();
  const sentOff = sides.map((side) => sumBy(side, ({ before }) => before.redCards));
  const left = FINAL_WHISTLE - match.minute;
  const expected = outlook.map(
    ({ goals }, side) => ((goals * left) / FINAL_WHISTLE) * MAN_ADVANTAGE ** (sentOff[1 - side] - sentOff[side]),
  );
  for (let draw = 0; draw < count; draw++) {
    for (const player of everyone) restart(player, match.minute, random);
    for (const [side, attackers] of sides.entries()) {
      for (let goals = drawPoisson(expected[side], random); goals > 0; goals--) {
        const time = match.minute + left * random();
        const isOn = ({ on, off }: Participant): boolean => on <= time && time < off;
        scoreGoal(attackers.filter(isOn), sides[1 - side].filter(isOn), model.events, random);
      }
    }
    const played = everyone.filter(({ role, on, off }) => role !== 'bench' || on < off);
    const bonus = bonusPoints(played.map((player) => playOut(player, model, random)));
    for (let index = 0; index < played.length; index++) {
      const { stats, draws, outlook: own, pointsBefore } = played[index];
      stats.bonus = bonus[index];
      draws.points[draw] = fixturePoints(stats, own.player.position, model.scoring) - pointsBefore;
      draws.played[draw] = 1;
    }
  }
  return new Map(everyone.map((player) => [player.outlook.player.id, player.draws]));
}

function participantsOf(
  { match, goals, outlook }: MatchSoFar,
  side: number,
  scoring: Scoring,
  count: number,
): Participant[] {
  const { players } = outlook[side];
  const appearances = indexBy(match.appearances, ({ playerId }) => playerId);
  const bench = players.filter(({ player }) => !appearances.has(player.id));
  const chances = entryChances(bench, players.length - bench.length, match.minute);
  return players.map((own) => {
    const seen = appearances.get(own.player.id);
    const role = roleOf(seen, match);
    // In a double gameweek the feed gives only the sum of both matches' goals conceded.
    const conceded = Math.min(role === 'starter' ? Infinity : (seen?.goalsConceded ?? 0), goals[1 - side]);
    const before = { ...statsOf(seen), goalsConceded: conceded };
    return {
      outlook: own,
      role,
      entryChance: chances[bench.indexOf(own)] ?? 0,
      before,
      pointsBefore: fixturePoints(before, own.player.position, scoring),
      bpsBefore: seen?.bps ?? 0,
      draws: { points: new Int8Array(count), played: new Uint8Array(count) },
      stats: statsOf(seen),
      on: 0,
      off: 0,
    };
  });
}

function roleOf(seen: Appearance | undefined, match: MatchScore): Participant['role'] {
  if (!seen) return 'bench';
  if (!isOnPitch(seen, match)) return 'off';
  return seen.minutes >= match.minute ? 'starter' : 'substitute';
}

/** One literal, so that every player's figures have the same shape in the hot loop. */
function statsOf(seen: Partial<MatchStats> = {}): Stats {
  const { minutes = 0, goals = 0, assists = 0, cleanSheets = 0, goalsConceded = 0, saves = 0, bonus = 0 } = seen;
  const { ownGoals = 0, penaltiesSaved = 0, penaltiesMissed = 0, yellowCards = 0, redCards = 0 } = seen;
  const defensiveContribution = seen.defensiveContribution ?? 0;
  // biome-ignore format: a name a line would hide how little happens here.
  return {
    minutes, goals, assists, cleanSheets, goalsConceded, saves, bonus,
    ownGoals, penaltiesSaved, penaltiesMissed, yellowCards, redCards, defensiveContribution,
  };
}

/** Settles his time on the pitch from now on, and forgets the last draw's goals. */
function restart(player: Participant, minute: number, random: Random): void {
  const { role, stats, before } = player;
  player.on = minute;
  player.off = role === 'off' ? minute : FINAL_WHISTLE;
  if (role === 'starter') player.off = drawExit(player.outlook.minutes, minute, random);
  if (role === 'bench') player.on = random() < player.entryChance ? drawEntry(minute, random) : FINAL_WHISTLE;
  stats.goals = before.goals;
  stats.assists = before.assists;
  stats.goalsConceded = before.goalsConceded;
}

function scoreGoal(side: Participant[], opponents: Participant[], events: EventRates, random: Random): void {
  for (const { stats } of opponents) stats.goalsConceded++;
  const scorer = random() < events.creditedShare ? chooseBy('goals', side, random) : undefined;
  if (scorer) scorer.stats.goals++;
  const others = side.filter((player) => player !== scorer);
  const provider = random() < events.assistedShare ? chooseBy('assists', others, random) : undefined;
  if (provider) provider.stats.assists++;
}

function chooseBy(rate: 'goals' | 'assists', players: Participant[], random: Random): Participant | undefined {
  let left = random() * sumBy(players, ({ outlook }) => outlook.rates[rate]);
  return players.find(({ outlook }) => {
    left -= outlook.rates[rate];
    return left < 0;
  });
}

/** Adds all that does not depend on another player, and gives his final BPS. */
function playOut(player: Participant, { scoring, events }: Model, random: Random): number {
  const { stats, before, on, off, outlook } = player;
  if (player.role === 'off') return player.bpsBefore;
  const { rates, record } = outlook;
  const { position } = outlook.player;
  const time = (off - on) / FINAL_WHISTLE;
  stats.minutes = Math.max(1, before.minutes + Math.max(0, Math.min(off, 90) - on));
  stats.cleanSheets = Number(stats.minutes >= scoring.longAppearanceMinutes && stats.goalsConceded === 0);
  if (position === 'GKP') stats.saves = before.saves + drawPoisson(rates.saves * time, random);
  else stats.defensiveContribution = (before.defensiveContribution ?? 0) + drawPoisson(rates.defensive * time, random);
  stats.yellowCards = before.yellowCards || Number(random() < rates.yellowCards * time);

  // His routine rate is net of his usual losses, so only the goals conceded beyond those expected cost him.
  const conceded = stats.goalsConceded - before.goalsConceded - outlook.goalsAgainst * time;
  // Two uniforms stand in for a normal.
  const luck = events.bpsSpread * Math.sqrt(6 * time) * (random() + random() - 1);
  const routine = time * record.rates.routineBps + luck - BPS_LOST.goalConceded[position] * conceded;
  return player.bpsBefore + Math.round(routine) + eventBps(stats, position) - eventBps(before, position);
}
