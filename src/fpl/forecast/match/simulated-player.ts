import { clamp } from '../../../math/statistics.ts';
import type { MatchStats, Position, Scoring } from '../../rules/types.ts';
import { EARLY_MINUTES, startChance } from './minutes.ts';
import { type PlayerOutlook, STOPPAGE_MINUTES } from './outlook.ts';
import type { EventRates } from './parameters.ts';
import { defensiveChance } from './points.ts';

/** One player's match in each draw. The same index is the same match for everyone in it. */
export interface Draws {
  readonly points: Int8Array;
  /** 1 if he got on the pitch. */
  readonly played: Uint8Array;
}

/**
 * A player in the simulation. All that can be is worked out beforehand, and each draw overwrites the stats of the one
 * before, because a forecast plays out some millions of appearances.
 */
export interface SimulatedPlayer extends Stats {
  readonly id: number;
  readonly position: Position;
  readonly draws: Draws;
  /** Of any start; of one that ends before the hour; and of one that ends before the whistle. */
  readonly startChance: number;
  readonly earlyChance: number;
  readonly changedChance: number;
  /** If he does not start. */
  readonly substituteChance: number;
  readonly stints: Readonly<Record<'substitute' | 'early' | 'changed' | 'whole', Stint>>;
  /** By `EVENT`: his relative share of each among those on the pitch. */
  readonly shares: Float64Array;
  stint: Stint;
  bps: number;
}

type Stats = { -readonly [Stat in keyof MatchStats]: MatchStats[Stat] };

export const EVENT = { goal: 0, assist: 1, ownGoal: 2 } as const;

/** One way of taking part, with what to expect of it. */
export interface Stint {
  readonly on: number;
  readonly off: number;
  readonly minutes: number;
  readonly saves: number;
  readonly defensiveChance: number;
  /** These four exclude each other, so that one random number settles them. Each includes those before it. */
  readonly yellowChance: number;
  readonly redChance: number;
  readonly missChance: number;
  readonly penaltySaveChance: number;
  /** Routine BPS before this match's losses, and its standard deviation. */
  readonly bps: number;
  readonly bpsSpread: number;
}

/** BPS that a defender or keeper loses for each goal conceded, and anyone for a card. */
export const BPS_LOST = { goalConceded: { GKP: 2, DEF: 2, MID: 0, FWD: 0 }, yellowCard: 3, redCard: 9 } as const;

/** When a starter who passes the hour but not the match typically comes off. */
const LATE_CHANGE = 75;
/** A substitute comes on no sooner, so that he never earns a long appearance. */
const EARLIEST_ENTRY = 31;

export function simulatedPlayer(
  outlook: PlayerOutlook,
  scoring: Scoring,
  events: EventRates,
  count: number,
): SimulatedPlayer {
  const { player, minutes, rates } = outlook;
  const start = startChance(minutes);
  const stint = (on: number, off: number): Stint => stintOf(outlook, on, off, scoring, events);
  const whole = stint(0, 90);
  return {
    id: player.id,
    position: player.position,
    draws: { points: new Int8Array(count), played: new Uint8Array(count) },
    startChance: start,
    earlyChance: minutes.early,
    changedChance: minutes.early + minutes.full * clamp((90 - minutes.fullMinutes) / (90 - LATE_CHANGE), 0, 1),
    substituteChance: start < 1 ? minutes.substitute / (1 - start) : 0,
    stints: {
      substitute: stint(Math.max(EARLIEST_ENTRY, 90 - minutes.substituteMinutes - STOPPAGE_MINUTES), 90),
      early: stint(0, EARLY_MINUTES),
      changed: stint(0, Math.min(LATE_CHANGE, minutes.fullMinutes)),
      whole,
    },
    shares: Float64Array.of(rates.goals, rates.assists, events.ownGoals[player.position]),
    stint: whole,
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

function stintOf(outlook: PlayerOutlook, on: number, off: number, scoring: Scoring, events: EventRates): Stint {
  const { player, rates, record, penaltyShare, goalsAgainst } = outlook;
  const time = (off - on) / 90;
  const yellowChance = time * rates.yellowCards;
  const redChance = yellowChance + time * events.redCards;
  const missChance = redChance + time * penaltyShare * events.penaltiesMissed;
  // His routine rate is net of his usual losses, which are put back here because each draw takes its own.
  const usualLosses = BPS_LOST.goalConceded[player.position] * goalsAgainst + BPS_LOST.yellowCard * rates.yellowCards;
  return {
    on,
    off,
    minutes: Math.round(off - on),
    saves: time * rates.saves,
    defensiveChance: defensiveChance(outlook, time, scoring, events),
    yellowChance,
    redChance,
    missChance,
    penaltySaveChance: missChance + (player.position === 'GKP' ? time * events.penaltiesSaved : 0),
    bps: time * (record.rates.routineBps + usualLosses),
    bpsSpread: events.bpsSpread * Math.sqrt(time),
  };
}
