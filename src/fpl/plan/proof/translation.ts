// Between the problem's controls and plans, and the linear program's variables.

import { lookUp } from '../../../collections.ts';
import { POSITIONS } from '../../rules/types.ts';
import { buildPlan } from '../build.ts';
import { squadConstraints } from '../squad-constraints.ts';
import type { Plan } from '../types.ts';
import { chipKey, ownedKey } from './formulation.ts';
import type { Layout } from './layout.ts';
import type { Fix, RelaxedOptimum } from './relaxation.ts';

/** What the controls and forced chips fix. Undefined if they contradict each other under these chips. */
export function controlFixes({ market, chips, periods, teamChips }: Layout): Fix[] | undefined {
  const constraints = squadConstraints(market.problem, chips)?.filter(({ week }) => chips[week] !== 'fh');
  const fixes = constraints?.map(({ week, id, owned }): Fix => {
    const player = lookUp(market.indexOf, id);
    const period = periods.findLastIndex(({ first }) => first <= week);
    return { key: ownedKey(player, period), value: Number(owned), player };
  });
  const values = new Map(fixes?.map(({ key, value }) => [key, value]));
  if (!fixes || fixes.some(({ key, value }) => values.get(key) !== value)) return undefined;
  const forced = teamChips.flatMap(([chip], week) =>
    chip && chips[week] ? [{ key: chipKey(chip, week), value: 1 }] : [],
  );
  return [...fixes, ...forced];
}

/** The plan of each week's most-owned players. It need not be legal. `freeHits` has the plan of each free hit's week. */
export function roundedPlan({ layout, owned, shareOf }: RelaxedOptimum, freeHits: readonly (Plan | undefined)[]): Plan {
  const { problem } = layout.market;
  const squads = layout.periods.map((_, period) => {
    const mostOwned = [...owned].sort(([, one], [, other]) => other[period] - one[period]);
    const ranked = mostOwned.map(([player]) => problem.players[player]);
    return POSITIONS.flatMap((name) =>
      ranked.filter(({ position }) => position === name).slice(0, problem.rules.squad[name]),
    );
  });
  const decisions = layout.chips.map((placed, week) => {
    const held = squads[layout.periods.findLastIndex(({ first }) => first <= week)].map(({ id }) => id);
    const chip = placed ?? layout.teamChips[week].find((each) => shareOf(chipKey(each, week)) > 0.501) ?? null;
    return { chip, squad: freeHits[week]?.weeks[0].squad ?? held };
  });
  return buildPlan(problem, decisions);
}
