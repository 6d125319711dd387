import { describe, expect, test } from 'vitest';
import { canPlayChip, chipsLeft } from './chips.ts';
import { scoreGameweek, substitute } from './lineup.ts';
import { assistantManagerPoints, bonusPoints, fixturePoints, scoreFixture } from './scoring.ts';
import { rulesFor } from './seasons.ts';
import { hitsTaken, nextFreeTransfers, sellingPrice } from './transfers.ts';

const rules = rulesFor('2025-26');

describe('seasons', () => {
  test('a later season borrows the newest rules under the feed, and says so', () => {
    const later = rulesFor('2030-31', { maxFreeTransfers: 3, budget: undefined, scoring: { assist: 4 } });
    expect(later).toMatchObject({ season: '2030-31', borrowedFrom: '2026-27', maxFreeTransfers: 3, budget: 1000 });
    expect(later.scoring).toMatchObject({ assist: 4, savesPerAward: 3 });
  });

  test('a known season ignores the feed, and an older one is refused', () => {
    expect(rulesFor('2025-26', { maxFreeTransfers: 3 })).toEqual(rules);
    expect(() => rulesFor('2010-11')).toThrow('no rules for season "2010-11"');
  });
});

describe('scoring', () => {
  const stats = {
    ...{ minutes: 90, goals: 1, assists: 0, cleanSheets: 0, goalsConceded: 3, ownGoals: 0, penaltiesSaved: 1 },
    ...{ penaltiesMissed: 0, yellowCards: 1, redCards: 0, saves: 5, bonus: 2, defensiveContribution: 11 },
  };

  test('splits points by source', () => {
    expect(scoreFixture(stats, 'GKP', rules.scoring)).toEqual({
      ...{ appearance: 2, goals: 10, assists: 0, cleanSheet: 0, goalsConceded: -1, saves: 6 },
      ...{ defensiveContribution: 0, bonus: 2, cards: -1, other: 0 },
    });
    expect(fixturePoints(stats, 'GKP', rules.scoring)).toBe(18);
    expect(fixturePoints(stats, 'GKP', rulesFor('2023-24').scoring)).toBe(14);
  });

  test('eleven defensive actions pay a defender but not a midfielder', () => {
    expect(scoreFixture(stats, 'DEF', rules.scoring).defensiveContribution).toBe(2);
    expect(scoreFixture(stats, 'MID', rules.scoring).defensiveContribution).toBe(0);
  });

  test.each([
    ['9 8 7 6', '3 2 1 0'],
    ['9 9 7 6', '3 3 1 0'],
    ['9 8 8 6', '3 2 2 0'],
    ['7 9 8 7', '1 3 2 1'],
  ])('BPS of %s give a bonus of %s', (bps, bonus) => {
    expect(bonusPoints(bps.split(' ').map(Number)).join(' ')).toBe(bonus);
  });

  test('an assistant manager gains from an upset, but not from a defeat', () => {
    expect(assistantManagerPoints({ goalsFor: 2, goalsAgainst: 0, underdog: true })).toBe(20);
    expect(assistantManagerPoints({ goalsFor: 1, goalsAgainst: 2, underdog: true })).toBe(1);
  });
});

describe('a gameweek', () => {
  const positions = 'GKP DEF DEF DEF MID MID MID MID FWD FWD FWD GKP MID DEF DEF'.split(' ');
  const picks = { lineup: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], bench: [11, 12, 13, 14], captain: 10, vice: 9 };
  const without =
    (...absent) =>
    (id) => ({ position: positions[id], played: !absent.includes(id), points: absent.includes(id) ? 0 : id });

  test('a third defender is replaced by a defender, past the first substitute', () => {
    expect(substitute(picks, without(1), rules)).toEqual(picks.lineup.with(1, 13));
  });

  test('keepers swap only with keepers', () => {
    expect(substitute(picks, without(0), rules)[0]).toBe(11);
    expect(substitute(picks, without(0, 11), rules)).toEqual(picks.lineup);
  });

  test('the armband passes to the vice-captain, tripled too, and then to nobody', () => {
    expect(scoreGameweek(picks, null, without(), rules).points).toBe(55 + 10);
    expect(scoreGameweek(picks, 'tc', without(10), rules)).toMatchObject({ captain: 9, points: 45 + 12 + 18 });
    expect(scoreGameweek(picks, null, without(9, 10), rules)).toMatchObject({ captain: null, points: 36 + 25 });
  });

  test('a bench boost counts all 15', () => {
    expect(scoreGameweek(picks, 'bb', without(), rules).points).toBe(105 + 10);
  });
});

describe('transfers', () => {
  test('a seller keeps half a rise, rounded down, and bears a whole fall', () => {
    expect([100, 93, 91, 87].map((price) => sellingPrice(90, price))).toEqual([95, 91, 90, 87]);
  });

  test.each([
    ['2023-24', 10, null, 2, 0, 0, 2],
    ['2023-24', 10, 'wc', 2, 9, 0, 1],
    ['2024-25', 10, null, 5, 0, 0, 5],
    ['2024-25', 10, null, 2, 4, 2, 1],
    ['2024-25', 10, 'fh', 3, 9, 0, 3],
    ['2025-26', 15, null, 1, 1, 0, 5],
    ['2022-23', 17, null, 2, 8, 0, 1],
    ['2022-23', 17, null, 2, 0, 0, 2],
  ])(
    '%s GW%i, chip %s, %i free, %i made: %i hits, then %i free',
    (season, gameweek, chip, freeTransfers, transfers, hits, next) => {
      const week = { gameweek, chip, freeTransfers, transfers };
      expect([hitsTaken(week, rulesFor(season)), nextFreeTransfers(week, rulesFor(season))]).toEqual([hits, next]);
    },
  );
});

describe('chips', () => {
  test('the first set expires, and playing one leaves its twin', () => {
    expect(chipsLeft(rules.chips, [{ gameweek: 4, chip: 'wc' }], 19)).toHaveLength(7);
    expect(chipsLeft(rules.chips, [{ gameweek: 4, chip: 'wc' }], 20)).toHaveLength(4);
  });

  test('free hits cannot follow one another', () => {
    const played = [{ gameweek: 19, chip: 'fh' }];
    expect(canPlayChip({ gameweek: 20, chip: 'fh' }, rules.chips, played)).toBe(false);
    expect(canPlayChip({ gameweek: 21, chip: 'fh' }, rules.chips, played)).toBe(true);
  });
});
