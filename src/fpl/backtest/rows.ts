import { groupBy, indexBy } from '../../collections.ts';
import { type Distribution, expectation } from '../../math/distribution.ts';
import { normalCdf } from '../../math/normal.ts';
import { clamp, mean, sumBy } from '../../math/statistics.ts';
import type { PlayerFixture, Snapshot } from '../data/snapshot.ts';
import { scheduledFixtureCounts } from '../forecast/doubles.ts';
import { gameweekDistribution, HAUL_POINTS } from '../forecast/spread.ts';
import type { GameweekForecast } from '../forecast/types.ts';
import type { ForecastEvent } from './types.ts';

/** What one footballer did in one gameweek, with what was known of him at the deadline that forecast it. */
export interface Outcome {
  readonly gameweek: number;
  readonly playerId: number;
  readonly points: number;
  readonly minutes: number;
  readonly matches: readonly PlayerFixture[];
  readonly likelyStarter: boolean;
  readonly lastFive: number;
  readonly gameForecast: number | null;
}

/** An outcome beside one model's forecast of it. */
export interface Row {
  readonly outcome: Outcome;
  readonly mean: number;
  /** How much of the outcome lies in the forecast's middle 80%, 0 to 1. */
  readonly covered?: number;
  readonly chances?: readonly Chance[];
}

export interface Chance {
  readonly event: ForecastEvent;
  readonly chance: number;
  readonly happened: boolean;
}

/** A likely starter has no flag, and has averaged this many minutes over this many fixtures. */
const STARTER = { minutes: 60, fixtures: 3 };
const INTERVAL = { from: 0.1, to: 0.9 };

/** Turns a later gameweek's played rows into outcomes, as seen from this snapshot. */
export function outcomesFrom(snapshot: Snapshot): (gameweek: number, played: readonly PlayerFixture[]) => Outcome[] {
  const histories = groupBy(snapshot.history, (row) => row.playerCode);
  const players = indexBy(snapshot.players, ({ id }) => id);
  return (gameweek, played) => {
    const fixtureCounts = scheduledFixtureCounts(snapshot, gameweek);
    return [...groupBy(played, (row) => row.playerId)].map(([playerId, matches]) => {
      const player = players.get(playerId);
      const recent = (player && histories.get(player.code)?.slice(-5)) ?? [];
      const minutes = mean(recent.slice(-STARTER.fixtures).map((row) => row.minutes));
      const fixtures = fixtureCounts.get(playerId) ?? 0;
      return {
        gameweek,
        playerId,
        matches,
        points: sumBy(matches, (row) => row.points),
        minutes: sumBy(matches, (row) => row.minutes),
        likelyStarter: player?.status === 'a' && fixtures > 0 && minutes >= STARTER.minutes,
        lastFive: recent.length === 0 ? 0 : fixtures * mean(recent.map((row) => row.points)),
        gameForecast: player?.gameForecast ?? null,
      };
    });
  };
}

/** A player who was not yet in the game has no forecast, which counts as one of 0. */
export function compare(outcome: Outcome, week: GameweekForecast | undefined): Row {
  if (!week || week.fixtures.length === 0) return { outcome, mean: 0 };
  const distribution = gameweekDistribution(week);
  const atMost = (points: number): number =>
    distribution
      ? expectation(distribution, (value) => Number(value <= points))
      : normalCdf((points + 0.5 - week.mean) / Math.sqrt(Math.max(week.variance, Number.EPSILON)));
  return {
    outcome,
    mean: week.mean,
    covered: outcome.likelyStarter ? shareCovered(atMost(outcome.points - 1), atMost(outcome.points)) : undefined,
    chances: chancesOf(outcome, week, distribution),
  };
}

/**
 * Points are whole numbers, so an interval with both ends included would hold far more than it claims. An outcome
 * takes up a stretch of the forecast's cumulative chance, and counts by the share of it that is inside the interval.
 */
export function shareCovered(below: number, atMost: number): number {
  if (atMost <= below) return Number(below > INTERVAL.from && below < INTERVAL.to);
  return clamp((Math.min(atMost, INTERVAL.to) - Math.max(below, INTERVAL.from)) / (atMost - below), 0, 1);
}

/** Starts and clean sheets are judged by the match, and hauls by the gameweek. */
function chancesOf({ matches, points }: Outcome, week: GameweekForecast, distribution?: Distribution): Chance[] {
  const chances: Chance[] = [];
  for (const { fixtureId, started, cleanSheets } of matches) {
    const { startChance, cleanSheetChance } = week.fixtures.find((each) => each.fixtureId === fixtureId) ?? {};
    if (startChance !== undefined && started !== null) {
      chances.push({ event: 'start', chance: startChance, happened: started });
    }
    if (cleanSheetChance !== undefined) {
      chances.push({ event: 'cleanSheet', chance: cleanSheetChance, happened: cleanSheets > 0 });
    }
  }
  if (distribution) {
    const chance = expectation(distribution, (value) => Number(value >= HAUL_POINTS));
    chances.push({ event: 'haul', chance, happened: points >= HAUL_POINTS });
  }
  return chances;
}
