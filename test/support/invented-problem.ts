import { range } from '../../src/collections.ts';
import { DEFAULT_SETTINGS } from '../../src/fpl/plan/problem.ts';
import type { Problem } from '../../src/fpl/plan/types.ts';
import { rulesFor } from '../../src/fpl/rules/seasons.ts';
import { newTeam } from '../../src/fpl/team/types.ts';

// Players 1-15 are a legal squad, and 16-30 repeat their positions. All cost 5.0m, score 2 a week, and have a club each.

export const positionOf = (id: number) =>
  'GKP GKP DEF DEF DEF DEF DEF MID MID MID MID MID FWD FWD FWD'.split(' ')[(id - 1) % 15];

/** `players` and `held` change the fields of players and holdings, by id. */
export function aProblem({ season = '2025-26', first = 5, weeks = 3, size = 30, ...changes } = {}): Problem {
  const { players = {}, held = {}, team = {}, settings = {}, forcedChips = {} } = changes;
  const rules = rulesFor(season);
  const squad = range(1, 15).map((id) => ({ id, purchasePrice: 50, sellingPrice: 50, ...held[id] }));
  return {
    gameweeks: range(first, first + weeks - 1),
    players: range(1, size).map((id) => ({
      ...{
        id,
        name: `Player ${id}`,
        position: positionOf(id),
        club: `C${id}`,
        price: 50,
        points: Array(weeks).fill(2),
      },
      ...players[id],
    })),
    team: { ...newTeam(rules, 0), squad, freeTransfers: 1, beforeFirstDeadline: false, ...team },
    rules,
    settings: { ...DEFAULT_SETTINGS, ...settings },
    forcedChips,
  };
}
