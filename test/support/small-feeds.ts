import { f1Handler } from './f1-server.ts';
import { inventedFplHandler } from './invented-fpl-api.ts';
import type { Handler } from './loopback.ts';

// Both games' feeds, small enough that a whole sync is quick.

/** The invented season after its gameweek 16. */
export const smallFpl: Handler = inventedFplHandler({ at: Date.parse('2025-12-05T12:00:00Z') });

/** The recordings of the 2026 season, and one round of each earlier one. */
export const smallF1: Handler = f1Handler({ edit: (races, { season }) => (season < 2026 ? races.slice(0, 1) : races) });
