import { expect, test } from 'vitest';
import { aSquad } from '../../../../test/support/invented-squad.ts';
import { bestPicks } from '../../plan/substitutions.ts';
import { gapBetween, scoreOf } from './gap.ts';

const { players, rules } = aSquad().snapshot;

// Each is expected to score a tenth of his id more than 2, and scores 2, but for these.
const SCORED = { 3: 9, 14: 12, 16: 7 };
const members = new Map(
  players.map(({ id, position }) => [id, { id, position, points: 2 + id / 10, armband: 2 + id / 10, playChance: 1 }]),
);
const outcomeOf = (id) => ({ position: members.get(id).position, points: SCORED[id] ?? 2, played: true });
const scorer = { members, outcomeOf, rules };
const picksOf = (ids) =>
  bestPicks(
    ids.map((id) => members.get(id)),
    rules,
  );
const SQUAD = players.slice(0, 15).map(({ id }) => id);
const advised = { picks: picksOf(SQUAD), chip: null, hit: 0 };

/** The parts that are not zero, as [decisions, luck]. */
function partsFor(changes, extra = 0) {
  const his = { ...advised, ...changes };
  const official = scoreOf(scorer, his).points + extra;
  const gap = gapBetween(scorer, his, advised, official);
  expect(gap.points).toBe(official - his.hit - scoreOf(scorer, advised).points);
  const moved = Object.entries(gap.parts).filter(([, { decisions, luck }]) => decisions !== 0 || luck !== 0);
  return Object.fromEntries(moved.map(([part, { decisions, luck }]) => [part, [decisions, luck]]));
}

test('following the advice leaves no gap', () => {
  expect(partsFor({})).toEqual({});
});

test('a worse captain who hauls is a bad decision and good luck', () => {
  expect(partsFor({ picks: { ...advised.picks, captain: 14, vice: 15 } })).toEqual({ captain: [-0.1, 10.1] });
});

test('starting a substitute counts under the bench', () => {
  const swap = (id) => ({ 3: 5, 5: 3 })[id] ?? id;
  const picks = { ...advised.picks, lineup: advised.picks.lineup.map(swap), bench: advised.picks.bench.map(swap) };
  expect(partsFor({ picks })).toEqual({ bench: [-0.2, 7.2] });
});

test('another squad counts under transfers, with its hit apart, or under the chip that made it', () => {
  // Player 16 takes the place of 12, and the armband from 15.
  const picks = picksOf(SQUAD.map((id) => (id === 12 ? 16 : id)));
  expect(partsFor({ picks, hit: 4 })).toEqual({ transfers: [0.5, 9.5], hits: [-4, 0] });
  expect(partsFor({ picks, chip: 'fh' })).toEqual({ chips: [0.5, 9.5] });
});

test("a triple captain, and an assistant manager's points, count under chips", () => {
  expect(partsFor({ chip: 'tc' })).toEqual({ chips: [3.5, -1.5] });
  expect(partsFor({ chip: 'am', picks: { ...advised.picks, assistantManager: 99 } }, 9)).toEqual({ chips: [0, 9] });
});
