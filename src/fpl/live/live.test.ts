import { describe, expect, test } from 'vitest';
import { range } from '../../collections.ts';
import { demoFpl } from '../../demo/fpl.ts';
import { sumBy } from '../../math/statistics.ts';
import { readScores } from '../data/feeds/scores.ts';
import { rulesFor } from '../rules/seasons.ts';
import { gameweekModel } from './gameweek.ts';
import { meanOfDraws } from './outcomes.ts';
import { substitutionsOf } from './substitutions.ts';

describe('a substitution', () => {
  // A 3-4-3, with a keeper, a midfielder and two defenders on the bench.
  const POSITIONS = 'GKP DEF DEF DEF MID MID MID MID FWD FWD FWD GKP MID DEF DEF'.split(' ');
  const picks = { lineup: range(1, 11), bench: range(12, 15), captain: 9, vice: 10 };
  const made = (absent, waiting) => {
    const progressOf = (id) => {
      const toPlay = waiting.includes(id);
      return { position: POSITIONS[id - 1], toPlay, played: !toPlay && !absent.includes(id) };
    };
    return substitutionsOf(picks, { progressOf, rules: rulesFor('2026-27') }).map((each) => [
      each.out,
      each.in,
      each.certain,
    ]);
  };

  test.each([
    ['waits for a starter with a match left', [], [5], []],
    ['waits for the first substitute', [5], [13], [[5, 13, false]]],
    ['is certain while later starters and substitutes have matches left', [5], [9, 14], [[5, 13, true]]],
    ['passes over one who would break the formation', [2], [13], [[2, 14, true]]],
    ['of the keeper depends on nobody else', [1], [2, 5, 13], [[1, 12, true]]],
    ['is not made without a substitute who played', [1, 12], [], []],
  ])('%s', (_, absent, waiting, expected) => expect(made(absent, waiting)).toEqual(expected));
});

describe('the two feeds', () => {
  const fixture = {
    id: 1,
    code: 1,
    event: 1,
    kickoff_time: '2026-08-22T14:00:00Z',
    team_h: 1,
    team_a: 2,
    finished: false,
  };
  const over = { ...fixture, started: true, finished_provisional: true, team_h_score: 0, team_a_score: 0 };
  const player = (id, minutes, stats = {}) => ({
    id,
    stats: { minutes, total_points: 2, bps: 10 * id, ...stats },
    explain: [{ fixture: 1, stats: [] }],
  });
  const read = (row, elements, last?) => readScores({ gameweek: 1, fixtures: [row], elements, fetchedAt: 0 }, [], last);
  const pointsIn = (elements) => read(fixture, elements).matches[0].appearances.map(({ points }) => points);

  test('give bonus once, and not in the first minutes', () => {
    expect(pointsIn([player(1, 50), player(2, 50)])).toEqual([4, 5]);
    expect(pointsIn([player(1, 50), player(2, 50, { bonus: 3, total_points: 5 })])).toEqual([2, 5]);
    expect(pointsIn([player(1, 5), player(2, 5)])).toEqual([2, 2]);
  });

  test('must agree before a match is over, and it then stays over', () => {
    const late = { ...over, stats: [{ identifier: 'bps', h: [{ element: 2, value: 3 }], a: [] }] };
    expect(read(over, [player(1, 80)]).matches[0].state).toBe('playing');
    expect(read(late, [player(1, 90), player(2, 0)]).matches[0].state).toBe('playing');
    const ended = read(late, [player(1, 90), player(2, 1)]);
    expect(read(fixture, [player(1, 80)], ended).matches[0].state).toBe('over');
    expect(() => read(over, [])).toThrow('the reply is empty');
  });

  test("leave a player's last figures standing if his row is odd", () => {
    const before = read(fixture, [player(1, 5), player(2, 5), player(3, 5)]);
    const scores = read(fixture, [player(1, 6), player(2, 6), player(3, 'six')], before);
    expect([scores.unread, scores.matches[0].appearances.map(({ minutes }) => minutes)]).toEqual([[3], [6, 6, 5]]);
  });
});

describe('the rest of a match', async () => {
  const matchDay = demoFpl(1).matchDay();
  const snapshot = await matchDay.snapshot();
  const match = (await matchDay.scores(21)).scores.matches.find(({ state }) => state === 'playing');
  const play = gameweekModel(snapshot);
  const expected = (changed, id) => meanOfDraws(play([changed]).outcomes.drawsOf(id).points);
  const starters = match.appearances.filter(({ started }) => started);
  const goalless = (minute) => {
    const quiet = {
      goals: 0,
      assists: 0,
      goalsConceded: 0,
      cleanSheets: 0,
      saves: 0,
      yellowCards: 0,
      bonus: 0,
      bps: 0,
    };
    const appearances = starters.map((each) => ({
      ...each,
      ...quiet,
      defensiveContribution: 0,
      minutes: minute,
      points: 1,
    }));
    return { ...match, minute, goals: [0, 0], appearances };
  };

  test('from the first minute is worth what the whole match is', () => {
    const everyone = snapshot.players.filter(({ clubId }) => [match.homeClubId, match.awayClubId].includes(clubId));
    const [whole, rest] = [{ ...match, minute: 0, appearances: [] }, goalless(1)].map((each) => {
      const { outcomes } = play([each]);
      return sumBy(everyone, ({ id }) => meanOfDraws(outcomes.drawsOf(id).points));
    });
    expect(Math.abs(rest / whole - 1)).toBeLessThan(0.06);
  });

  test("makes a keeper's clean sheet likelier by the minute, until a goal ends it", () => {
    const { playerId } = starters.find(({ position, home }) => position === 'GKP' && home);
    expect(expected(goalless(55), playerId)).toBeGreaterThan(expected(goalless(5), playerId));
    expect(expected({ ...goalless(55), goals: [0, 1] }, playerId)).toBeLessThan(3);
  });

  test('adds nothing for a player who has gone off', () => {
    const [off, ...others] = goalless(55).appearances;
    const changed = { ...goalless(55), appearances: [{ ...off, minutes: 30, bps: -20 }, ...others] };
    expect([play([changed]).progressOf(off.playerId).status, expected(changed, off.playerId)]).toEqual(['off', 1]);
  });
});
