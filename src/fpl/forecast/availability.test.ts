import { describe, expect, test } from 'vitest';
import { aFixture, aPlayer, aRow, aSnapshot, deadlineOf } from '../../../test/support/invented-fpl.ts';
import { range } from '../../collections.ts';
import { HOUR } from '../../time.ts';
import { toRisk } from '../data/risks.ts';
import type { Player, Snapshot } from '../data/snapshot.ts';
import { availability } from './availability.ts';
import { riskFlags } from './risk-flags.ts';

/** Club 1 plays once a week, against clubs 2, 3 and 4 in turn. */
function upTo(nextGameweek: number, player: Partial<Player>, fields: Partial<Snapshot> = {}) {
  const fixtures = range(1, 38).map((id) => ({ ...aFixture(id, id, 1, 2 + (id % 3)), finished: id < nextGameweek }));
  const asOf = deadlineOf(nextGameweek) - HOUR;
  return aSnapshot({ asOf, capturedAt: asOf, nextGameweek, players: [aPlayer(player)], fixtures, ...fields });
}
const chances = (snapshot: Snapshot, count: number) =>
  snapshot.fixtures
    .filter(({ finished }) => !finished)
    .slice(0, count)
    .map((fixture) => Number(availability(snapshot.players[0], fixture, snapshot).toFixed(3)));
const labels = (snapshot: Snapshot) => riskFlags(snapshot.players[0], snapshot).map(({ label }) => label);

describe('a tournament', () => {
  const risks = [toRisk('intl_duty', 17, 'Away from Gameweek 17 to Gameweek 18.')];
  const news = 'On international duty';

  test('keeps him out of its gameweeks, nearly for certain', () => {
    expect(chances(upTo(16, { risks }), 4)).toEqual([1, 0.1, 0.1, 1]);
    expect(labels(upTo(16, { risks }))).toEqual(['International duty (GW17-18)']);
  });

  test('ends on time once he has left, though his flag has no date', () => {
    expect(chances(upTo(17, { risks, status: 'n', chanceOfPlaying: 0, news }), 3)).toEqual([0, 0, 1]);
  });

  test('gives way to a date in his news', () => {
    const back = upTo(17, { risks, status: 'n', chanceOfPlaying: 0, news: `${news} - Expected back 10 Dec` });
    expect(chances(back, 2)).toEqual([0, 1]);
  });

  test.each([
    ['Out for Gameweeks 17-22.', 22],
    ['Out from GW17 until GW 21', 21],
    ['Out from Gameweek 17 onwards.', undefined],
  ])('"%s" ends in %s', (notes, last) => {
    expect(toRisk('intl_duty', 17, notes).lastGameweek).toBe(last);
  });
});

describe('a loanee', () => {
  const risk = toRisk('loan_ineligible', 20, '');
  const fixtures = [aFixture(1, 20, 1, 2), aFixture(2, 20, 3, 1), aFixture(3, 21, 1, 4)];

  test("misses only his parent club's match of a double", () => {
    const snapshot = upTo(20, { risks: [{ ...risk, parentClubIds: [3] }] }, { fixtures });
    expect(chances(snapshot, 3)).toEqual([1, 0, 1]);
    expect(labels(snapshot)).toEqual(['Cannot face COR (GW20)']);
  });

  test('is told by his former club which match that is, or else may miss either', () => {
    const history = [aRow({ season: '2024-25', clubCode: 102 })];
    expect(chances(upTo(20, { risks: [risk] }, { fixtures, history }), 3)).toEqual([0, 1, 1]);
    expect(chances(upTo(20, { risks: [risk] }, { fixtures }), 3)).toEqual([0.5, 0.5, 1]);
  });
});

describe('yellow cards', () => {
  const booked = (next: number, cards: number, fields: Partial<Snapshot> = {}) => {
    const history = range(1, next - 1).map((gameweek) =>
      aRow({ gameweek, yellowCards: Number(gameweek >= next - cards) }),
    );
    return upTo(next, {}, { history, ...fields });
  };

  test('a fifth brings one match, up to the 19th', () => {
    // (4 + 0.17 × 20) / (17 + 20) is 0.2 a match.
    expect(chances(booked(18, 4), 4)).toEqual([1, 0.8, 0.84, 1]);
    expect(labels(booked(18, 4))).toEqual(['One yellow from a ban (GW19-20)']);
    expect(chances(booked(20, 4), 3)).toEqual([1, 1, 1]);
    expect(chances(booked(18, 3), 3)).toEqual([1, 1, 1]);
  });

  test('a tenth brings two, up to the 32nd', () => {
    expect(chances(booked(32, 9), 4)).toEqual([1, 0.757, 0.757, 1]);
    expect(labels(booked(33, 9))).toEqual([]);
  });

  test('a ban that is earned is certain, unless later news has no flag', () => {
    expect(chances(booked(25, 10, { capturedAt: null }), 3)).toEqual([0, 0, 1]);
    expect(chances(booked(25, 10), 3)).toEqual([1, 1, 1]);
  });
});

test('a kind of risk that we do not know is shown and changes nothing', () => {
  const snapshot = upTo(20, { risks: [toRisk('paternity_leave', 21, 'Due soon.')] });
  expect(chances(snapshot, 3)).toEqual([1, 1, 1]);
  expect(riskFlags(snapshot.players[0], snapshot)).toEqual([
    { kind: 'paternity_leave', label: 'Paternity leave (GW21)', gameweeks: [21], notes: 'Due soon.', counted: false },
  ]);
});
