import { z } from 'zod';
import { sumBy } from '../../../math/statistics.ts';
import type { Components } from '../../rules/types.ts';
import type { OfficialOuting } from '../rounds.ts';
import { figure } from './fantasy.ts';

/** One line of the game's own account of an asset's round. */
export interface BreakdownLine {
  readonly event: string;
  readonly points: number;
}

/** Events are spelt in several ways. The game calls the bonus for the quickest stop "2nd Fastest Pitstop". */
const EVENTS = {
  total: /^total$/i,
  overtakes: /overtak/i,
  pitStops: /pit ?stop|world record/i,
  vote: /driver of (the )?day/i,
};

const line = z.object({ Event: z.string(), Value: figure });
const gameday = z.object({ GamedayId: figure, StatsWise: z.array(line).nullish().catch(null) });

/** `popup/playerstats_{PlayerId}.json`, as each gameday's lines. One whose lines cannot be read has none. */
export const breakdownFeed: z.ZodType<{ gameday: number; lines: BreakdownLine[] }[]> = z
  .object({ Value: z.object({ GamedayWiseStats: z.array(gameday).nullish() }).nullable() })
  .transform(({ Value }) =>
    (Value?.GamedayWiseStats ?? []).map(({ GamedayId, StatsWise }) => ({
      gameday: GamedayId,
      lines: (StatsWise ?? [])
        .map(({ Event, Value: points }) => ({ event: Event.trim(), points }))
        .filter(({ event }) => !EVENTS.total.test(event)),
    })),
  );

/**
 * A round's components with one asset's breakdown laid over them. The feed leaves out lines of 0, so a breakdown can be
 * told from one that is partial, stale or another season's only by adding up to the official score. If not, undefined.
 */
export function withBreakdown(
  stored: Components,
  { asset, score }: OfficialOuting,
  lines: readonly BreakdownLine[],
): Components | undefined {
  if (lines.length === 0 || sumBy(lines, ({ points }) => points) !== score.points) return undefined;
  const pointsFor = (pattern: RegExp): number =>
    sumBy(lines, ({ event, points }) => (pattern.test(event) ? points : 0));
  const { overtakes, pitPoints, driverOfTheDay } = stored;
  if (asset.kind === 'constructor') {
    return { overtakes, pitPoints: { ...pitPoints, [asset.ergastId]: pointsFor(EVENTS.pitStops) }, driverOfTheDay };
  }
  return {
    overtakes: { ...overtakes, [asset.ergastId]: pointsFor(EVENTS.overtakes) },
    pitPoints,
    driverOfTheDay: pointsFor(EVENTS.vote) > 0 ? asset.ergastId : driverOfTheDay,
  };
}
