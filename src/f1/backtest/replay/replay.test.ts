import { expect, test } from 'vitest';
import { demoF1 } from '../../../demo/f1.ts';
import { replay } from './index.ts';
import { scoreTeam } from './score.ts';

const OUTCOMES = { 1: [20, 22, 8], 2: [30, 30, 5], 3: [-15, 5, 2], 4: [12, 12, 0], 100: [40, 44, 9] };
const outcomeOf = (id) => {
  const [points, noNegativePoints, pointsByQualifying] = OUTCOMES[id];
  return { points, noNegativePoints, pointsByQualifying };
};

test.each([
  [{}, null, 95],
  [{ penalty: 10, chip: 'noNegative' }, null, 113],
  [{ chip: 'autopilot' }, null, 105],
  [{ chip: 'extraBoost', extraBoost: 2 }, null, 155],
  [{ chip: 'finalFix' }, { out: 3, in: 4 }, 124],
  [{ chip: 'finalFix', boost: 2 }, { out: 2, in: 4 }, 79],
])('a team with %j and the swap %j scores %i', (changes, swap, points) => {
  const entered = { drivers: [1, 2, 3], constructors: [100], boost: 1, extraBoost: null, chip: null, penalty: 0 };
  expect(scoreTeam({ ...entered, ...changes }, outcomeOf, swap)).toBe(points);
});

test('changing the future leaves earlier decisions alone', { timeout: 60_000 }, async () => {
  const [whole, other] = await Promise.all([demoF1(1).archive(), demoF1(2).archive()]);
  // A short season, so that every chip is played.
  const races = whole.races.filter(({ season, round }) => season < 2026 || round <= 6);
  const play = (changedAfter) => {
    const lists = ['results', 'components', 'markets', 'official'].map((list) => [
      list,
      whole[list].map((fact, index) => (fact.knownAt > changedAfter ? other[list][index] : fact)),
    ]);
    const options = { season: 2026, horizon: 2, weekends: 100, effort: 'low' };
    return replay({ ...whole, ...Object.fromEntries(lists), races }, options).rounds;
  };
  const decided = ({ points, greedyPoints, hindsightPoints, ...decision }) => decision;
  const atLock = ({ finalFix, chip, ...round }) => ({ ...decided(round), chip: finalFix ? null : chip });
  const rounds = play(Infinity);
  const fixed = rounds.findIndex(({ finalFix }) => finalFix !== null);
  expect(fixed).toBeGreaterThan(0);
  const race = races.filter(({ season }) => season === 2026)[fixed];

  const newRace = play(race.raceAt);
  expect(newRace.slice(0, fixed)).toEqual(rounds.slice(0, fixed));
  expect(decided(newRace[fixed])).toEqual(decided(rounds[fixed]));
  expect(newRace[fixed].points).not.toBe(rounds[fixed].points);

  const newQualifying = play(race.lockAt);
  expect(atLock(newQualifying[fixed])).toEqual(atLock(rounds[fixed]));
  expect(newQualifying[fixed].finalFix).not.toEqual(rounds[fixed].finalFix);
});
