import { describe, expect, test } from 'vitest';
import { demoFpl } from '../../../demo/fpl.ts';
import { sumBy } from '../../../math/statistics.ts';
import { DAY, HOUR } from '../../../time.ts';
import { toRisk } from '../../data/risks.ts';
import { forecast } from '../index.ts';
import { withComeback } from './comeback.ts';
import { excusedAbsences } from './excused.ts';
import { flagKind } from './flags.ts';
import { ROLE_FEATURES } from './role.ts';

const unowned = await demoFpl().snapshot();
const demo = { ...unowned, players: unowned.players.map((player) => ({ ...player, selectedByPercent: 5 })) };
const { deadline } = demo.gameweeks.find(({ id }) => id === demo.nextGameweek);
const chancesIn = (snapshot) => {
  const { players } = forecast(snapshot, { horizon: 1, simulations: 1 });
  return new Map([...players].map(([id, { gameweeks }]) => [id, gameweeks[0].fixtures[0]?.startChance]));
};
const changing = (snapshot, id, changes) => ({
  ...snapshot,
  players: snapshot.players.map((player) => (player.id === id ? { ...player, ...changes } : player)),
});
const usual = chancesIn(demo);
const regular = demo.players.find(
  ({ id, position, status }) => position === 'MID' && status === 'a' && usual.get(id) > 0.8,
);

describe('excused absences', () => {
  /** A match a week: `S` for a start and `-` for an absence, which comes back as `x` if it is excused. */
  const excuse = (matches, player) => {
    const rows = [...matches].map((match, index) => ({
      season: demo.season,
      kickoff: demo.asOf - 7 * DAY * (matches.length - index),
      minutes: match === 'S' ? 90 : 0,
      started: match === 'S',
    }));
    const excused = excusedAbsences({ newsAddedAt: null, ...player }, rows, demo);
    return [...matches].map((match, index) => (excused[index] ? 'x' : match)).join('');
  };
  const cleared = { status: 'a', chanceOfPlaying: 100 };
  const justFlagged = { status: 'd', chanceOfPlaying: 75, newsAddedAt: demo.asOf - 15 * DAY };

  test.each([
    ["a regular's spell out", 'SSSSS----S', cleared, 'SSSSSxxxxS'],
    ['not if he was never flagged', 'SSSSS----S', { status: 'a', chanceOfPlaying: null }, 'SSSSS----S'],
    ["not a reserve's", '----S----S', cleared, '----S----S'],
    ["all of a regular's spell, though its news was renewed", 'SSSSS-----', justFlagged, 'SSSSSxxxxx'],
    ["a reserve's since his news", '----------', justFlagged, '--------xx'],
  ])('%s', (_, matches, player, expected) => {
    expect(excuse(matches, player)).toBe(expected);
  });
});

test('past flags, and the date of news that is over, change nothing', () => {
  const history = demo.history.map((row) => ({ ...row, flag: { status: 'i', chanceOfPlaying: 0 } }));
  const players = demo.players.map((each) =>
    each.status === 'a' ? { ...each, newsAddedAt: demo.asOf - 30 * DAY } : each,
  );
  expect(chancesIn({ ...demo, history, players })).toEqual(usual);
});

test('heavy selling casts doubt on a regular near the deadline, and is not read days before it', () => {
  const players = demo.players.map((player) => {
    const traded = Math.round(5000 * player.selectedByPercent);
    return { ...player, transfersIn: traded, transfersOut: traded };
  });
  const chance = (hoursBefore, transfersIn, transfersOut) => {
    const captured = { ...demo, players, capturedAt: deadline - hoursBefore * HOUR };
    return chancesIn(changing(captured, regular.id, { transfersIn, transfersOut })).get(regular.id);
  };
  expect(chance(5, 500, 900_000)).toBeLessThan(chance(5, 900_000, 500) - 0.01);
  expect(chance(100, 500, 900_000)).toBe(chance(100, 900_000, 500));
});

test('as a season opens, a newcomer whom many own is expected to start', () => {
  const opening = {
    ...demo,
    season: '2026-27',
    history: demo.history.filter(({ playerCode }) => playerCode !== regular.code),
    fixtures: demo.fixtures.map((fixture) => ({ ...fixture, finished: false })),
  };
  const chance = (selectedByPercent) => chancesIn(changing(opening, regular.id, { selectedByPercent })).get(regular.id);
  expect(chance(30)).toBeGreaterThan(0.75);
  expect(chance(0.1)).toBeLessThan(0.5);
});

test('a doubt over someone who has been out is a kind of its own, for the next gameweek only', () => {
  const player = { ...regular, status: 'd', chanceOfPlaying: 75 };
  const kind = (absentStreak, weeksAhead) => {
    const fixture = demo.fixtures.find(({ gameweek }) => gameweek === demo.nextGameweek + weeksAhead);
    return flagKind({ player, role: { absentStreak } }, fixture, demo);
  };
  expect(kind(0, 0)).toBe('doubt 75, weeks 0');
  expect(kind(2, 0)).toBe('doubt 75 after an absence, weeks 0');
  expect(kind(2, 1)).toBe('doubt 75, weeks 1');
});

test("an announced absence passes a regular's starts to his team-mates", () => {
  const risks = [toRisk('intl_duty', demo.nextGameweek, 'May be called up.')];
  const away = chancesIn(changing(demo, regular.id, { risks }));
  const squad = demo.players.filter(({ clubId }) => clubId === regular.clubId);
  expect(away.get(regular.id)).toBeLessThanOrEqual(0.1);
  expect(sumBy(squad, ({ id }) => away.get(id))).toBeCloseTo(11, 1);
});

test('a regular who is nearly back from a long absence regains his place in later weeks', () => {
  const even = [0.25, 0.25, 0.25, 0.25];
  const start = (chanceOfPlaying, excusedStreak, weeksAhead) => {
    const features = ROLE_FEATURES.ordered({ excusedStreak, minutesBeforeAbsence80: 80 });
    const member = { player: { status: 'd', chanceOfPlaying }, role: { features } };
    const [, , early, full] = withComeback(even, member, weeksAhead);
    return early + full;
  };
  expect(start(75, 10, 6)).toBeCloseTo(0.72, 2);
  expect([start(75, 10, 0), start(25, 10, 6), start(75, 2, 6)]).toEqual([0.5, 0.5, 0.5]);
});
