// The game's own projection of price changes, which its bootstrap has carried since 2026-27.

import { z } from 'zod';
import { siftRows } from '../../io/rows.ts';
import type { Instant } from '../../time.ts';
import type { PriceProjection } from './snapshot.ts';

const instant = z.iso.datetime({ offset: true }).transform(Date.parse);
const percent = z.union([z.number(), z.string().trim().min(1).transform(Number)]).pipe(z.number());

/** An odd figure for one night must not cost another's. */
const night = z.object({ offset: z.int(), projected_percent: percent }).nullable().catch(null);

const row = z.object({
  id: z.int(),
  price_change_percent: percent,
  price_change_projections: z.array(night).catch([]),
  price_change_locked_until: instant.nullable().catch(null),
  price_change_calibrating: z.boolean().catch(false),
});

const bootstrap = z.object({ elements: z.array(z.unknown()) });
const timetable = z.object({
  game_config: z.object({ settings: z.object({ price_change_deadlines: z.array(instant).min(1) }) }),
});

/** Undefined if the reply has none. A player whose row cannot be read has no projection. */
export function priceProjectionOf(reply: unknown, capturedAt: Instant): PriceProjection | undefined {
  const { rows } = siftRows(bootstrap.parse(reply).elements, row);
  if (rows.length === 0) return undefined;
  const nights = timetable.safeParse(reply).data?.game_config.settings.price_change_deadlines;
  return {
    capturedAt,
    changesAt: nights ? Math.min(...nights) : null,
    players: rows.map((player) => ({
      id: player.id,
      progress: player.price_change_percent,
      projected: player.price_change_projections.find((each) => each?.offset === 0)?.projected_percent ?? null,
      lockedUntil: player.price_change_locked_until,
      calibrating: player.price_change_calibrating,
    })),
  };
}
