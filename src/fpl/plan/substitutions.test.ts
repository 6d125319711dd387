import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionOf } from '../../../test/support/invented-problem.ts';
import { range } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { isLegalLineup, scoreGameweek } from '../rules/lineup.ts';
import { rulesFor } from '../rules/seasons.ts';
import { bestPicks } from './substitutions.ts';

const rules = rulesFor('2025-26');

/** Players 1-2 are keepers, 3-7 defenders, 8-12 midfielders and 13-15 forwards. Each is `[points if he plays, chance]`. */
const squadOf = (players: Record<number, number[]>) =>
  range(1, 15).map((id) => {
    const [given, playChance] = players[id] ?? [4 - id / 100, 1];
    return { id, position: positionOf(id), given, playChance, points: given * playChance, armband: given * playChance };
  });

/** Every pattern of absences, scored by the game's own rules. */
function expectedScore(squad, picks) {
  const doubtful = squad.filter(({ playChance }) => playChance < 1);
  return sumBy(range(0, 2 ** doubtful.length - 1), (pattern) => {
    const absent = doubtful.filter((_, index) => pattern & (1 << index));
    const chance = doubtful.reduce((all, one) => all * (absent.includes(one) ? 1 - one.playChance : one.playChance), 1);
    const outcomeOf = (id) => {
      const played = !absent.includes(squad[id - 1]);
      return { position: positionOf(id), played, points: played ? squad[id - 1].given : 0 };
    };
    return chance * scoreGameweek(picks, null, outcomeOf, rules).points;
  });
}

test('a doubtful star starts and wears the armband, though his mean is the lowest', () => {
  const picks = bestPicks(squadOf({ 8: [9, 0.3] }), rules);
  expect(picks).toMatchObject({ captain: 8, vice: 1 });
});

test('the first substitute is the one who scores most if he plays, since an absent one is passed over', () => {
  const squad = squadOf({ 7: [2, 1], 12: [3, 0.4], 15: [0, 0], 9: [6, 0.7] });
  expect(bestPicks(squad, rules).bench).toEqual([2, 12, 7, 15]);
});

test('a reserve keeper who hardly ever plays is not fielded for a trifle', () => {
  expect(bestPicks(squadOf({ 2: [4.3, 0.02] }), rules).bench[0]).toBe(2);
});

test("no swap of places or armbands scores more under the game's own substitutions", () => {
  const doubts = fc.dictionary(
    fc.integer({ min: 1, max: 15 }).map(String),
    fc.tuple(fc.integer({ min: 1, max: 9 }), fc.constantFrom(0, 0.25, 0.5, 0.75)),
    { minKeys: 4, maxKeys: 5 },
  );
  const property = fc.property(doubts, (players) => {
    const squad = squadOf(players);
    const best = bestPicks(squad, rules, 1);
    const score = expectedScore(squad, best);
    const order = [...best.lineup, ...best.bench];
    for (const [one, other] of range(0, 14).flatMap((place) => range(place + 1, 14).map((later) => [place, later]))) {
      const swap = (id) => (id === order[one] ? order[other] : id === order[other] ? order[one] : id);
      const lineup = best.lineup.map(swap).sort((first, second) => first - second);
      if (!isLegalLineup(lineup.map(positionOf), rules)) continue;
      const rival = { lineup, bench: best.bench.map(swap), captain: swap(best.captain), vice: swap(best.vice) };
      expect(expectedScore(squad, rival)).toBeLessThanOrEqual(score + 1e-9);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});
