// Between the problem's terms and the linear program's variables.

import { lookUp } from '../../../collections.ts';
import { POSITIONS } from '../../rules/types.ts';
import { buildPlan } from '../build.ts';
import { pinsOf } from '../pins.ts';
import type { Plan } from '../types.ts';
import { chipKey, ownedKey } from './formulation.ts';
import type { Layout } from './layout.ts';
import type { Fix, Point } from './relaxation.ts';

/** What the controls and forced chips fix. Undefined if they contradict each other under these chips. */
export function controlFixes({ market, chips, spells, teamChips }: Layout): Fix[] | undefined {
  const pins = pinsOf(market.problem, chips)?.filter(({ week }) => chips[week] !== 'fh');
  const fixes = pins?.map(({ week, id, owned }): Fix => {
    const player = lookUp(market.indexOf, id);
    return {
      key: ownedKey(
        player,
        spells.findLastIndex(({ first }) => first <= week),
      ),
      value: Number(owned),
      player,
    };
  });
  const values = new Map(fixes?.map(({ key, value }) => [key, value]));
  if (!fixes || fixes.some(({ key, value }) => values.get(key) !== value)) return undefined;
  const forced = teamChips.flatMap(([chip], week) =>
    chip && chips[week] ? [{ key: chipKey(chip, week), value: 1 }] : [],
  );
  return [...fixes, ...forced];
}

/** The plan of each week's most-owned players. It need not be legal. `freeHits` has the plan of each free hit's week. */
export function roundedPlan({ layout, owned, shareOf }: Point, freeHits: readonly (Plan | undefined)[]): Plan {
  const { problem } = layout.market;
  const squads = layout.spells.map((_, spell) => {
    const ranked = [...owned]
      .sort(([, one], [, other]) => other[spell] - one[spell])
      .map(([at]) => problem.players[at]);
    return POSITIONS.flatMap((name) =>
      ranked.filter(({ position }) => position === name).slice(0, problem.rules.squad[name]),
    );
  });
  const decisions = layout.chips.map((placed, week) => {
    const held = squads[layout.spells.findLastIndex(({ first }) => first <= week)].map(({ id }) => id);
    const chip = placed ?? layout.teamChips[week].find((each) => shareOf(chipKey(each, week)) > 0.501) ?? null;
    return { chip, squad: freeHits[week]?.weeks[0].squad ?? held };
  });
  return buildPlan(problem, decisions);
}
