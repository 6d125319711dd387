// The cases that every model has to pass.
import { describe, expect, test } from 'vitest';
import { demoFpl } from '../../demo/fpl.ts';
import { snapshotAt } from '../data/archive.ts';
import { forecast, forecastGameweeks, MODEL_NAMES } from './index.ts';
import { rankPlayers } from './ranking.ts';

const source = demoFpl();
const archive = { seasons: (await source.archive()).seasons.slice(-1) };
const { deadline } = archive.seasons[0].gameweeks[7];
const snapshot = snapshotAt(archive, deadline);
const mapPlayer = (target, changes) =>
  snapshot.players.map((each) => (each === target ? { ...each, ...changes } : each));

/** Changes to what came after the deadline or, as a control, after an earlier moment. */
const REWRITES = {
  matches: ({ matches }, after) => ({
    matches: matches.map(({ result, rows }) =>
      result.kickoff <= after
        ? { result, rows }
        : {
            result: { ...result, homeGoals: 9 },
            rows: rows.map((row) => ({ ...row, points: 20, minutes: 90, goals: 3, price: 150 })),
          },
    ),
  }),
  news: ({ news, people }, after) => ({
    news: rewriteLog(
      news,
      after,
      people.map(({ id }) => ({ id, status: 'i', chanceOfPlaying: 0, price: 150, clubId: 1 })),
    ),
  }),
  calendar: ({ calendar, pairings }, after) => ({
    calendar: rewriteLog(
      calendar,
      after,
      pairings.map(({ id }) => ({ id, gameweek: 38, kickoff: null })),
    ),
  }),
};

function rewriteLog(log, after, changed) {
  return [...log.filter(({ at }) => at <= after), { at: after + 1, changed, removed: [] }];
}

function rewritten(rewrites, after) {
  const [season] = archive.seasons;
  return snapshotAt(
    { seasons: [Object.assign({}, season, ...rewrites.map((rewrite) => rewrite(season, after)))] },
    deadline,
  );
}

describe.each(MODEL_NAMES)('%s, with no history but the live season', (model) => {
  const run = (changes = {}) => forecast({ ...snapshot, ...changes }, { model, horizon: 1, simulations: 30 });
  const usual = run();
  const [{ player: star }] = rankPlayers(snapshot, usual);
  const weekOf = (result) => result.players.get(star.id).gameweeks[0];
  const match = snapshot.fixtures.find(({ id }) => id === weekOf(usual).fixtures[0].fixtureId);

  test('gives everyone coherent figures, even before a ball is kicked', () => {
    for (const { players } of [usual, run({ history: [], results: [] })]) {
      const weeks = [...players.values()].flatMap((player) => player.gameweeks);
      const coherent = ({ mean, variance, downside, playChance }) =>
        Number.isFinite(mean + variance) &&
        downside ** 2 <= variance + 1e-9 &&
        playChance >= 0 &&
        playChance <= 1 + 1e-9;
      expect(weeks.filter(coherent)).toHaveLength(snapshot.players.length);
    }
  });

  test('expects nothing of a player who has left, and less of a doubtful one', () => {
    expect(weekOf(run({ players: mapPlayer(star, { status: 'u', chanceOfPlaying: 0 }) })).mean).toBeCloseTo(0);
    const doubtful = weekOf(run({ players: mapPlayer(star, { status: 'd', chanceOfPlaying: 25 }) }));
    expect(doubtful.mean).toBeLessThan(0.6 * weekOf(usual).mean);
  });

  test('follows a player by his code, whatever his name and id', () => {
    const { players } = run({ players: mapPlayer(star, { id: 9999, name: 'Renamed' }) });
    expect(players.get(9999).gameweeks[0].mean).toBeCloseTo(weekOf(usual).mean, 6);
  });

  test('gives a later gameweek alone what it gives after those before it', () => {
    const options = { model, simulations: 30 };
    const all = forecast(snapshot, { ...options, horizon: 3 });
    expect(weekOf(forecastGameweeks(snapshot, all.gameweeks.slice(2), options))).toEqual(
      all.players.get(star.id).gameweeks[2],
    );
  });

  test('gives a new signing a prior', () => {
    const result = run({ history: snapshot.history.filter((row) => row.playerCode !== star.code) });
    expect(weekOf(result).mean).toBeGreaterThan(0.5);
    expect(result.players.get(star.id).completeness).toBe(0);
  });

  test('gives nothing in a blank, and more in a double', () => {
    expect(weekOf(run({ fixtures: snapshot.fixtures.filter((each) => each !== match) })).mean).toBe(0);
    const double = weekOf(run({ fixtures: [...snapshot.fixtures, { ...match, id: 999 }] }));
    expect(double.mean).toBeGreaterThan(1.3 * weekOf(usual).mean);
  });

  test('is blind to everything after the deadline, and not to what came before', () => {
    const meansOf = ({ players }) => [...players.values()].map(({ gameweeks: [week] }) => week.mean);
    expect(JSON.stringify([...run(rewritten(Object.values(REWRITES), deadline)).players])).toBe(
      JSON.stringify([...usual.players]),
    );
    expect(meansOf(run(rewritten([REWRITES.matches], archive.seasons[0].gameweeks[6].deadline)))).not.toEqual(
      meansOf(usual),
    );
    expect(weekOf(run(rewritten([REWRITES.calendar], deadline - 1))).mean).toBe(0);
    expect(rewritten([REWRITES.news], deadline - 1).players[0].price).toBe(150);
  });
});

test('hmm calls a spell without minutes injured, and kalman follows it down', () => {
  const [{ player }] = rankPlayers(snapshot, forecast(snapshot, { model: 'kalman', horizon: 1 }));
  const idle = { points: 0, minutes: 0, bps: 0, expectedGoals: 0, expectedAssists: 0, flag: null };
  const history = snapshot.history.map((row) =>
    row.playerId === player.id && row.gameweek > 4 ? { ...row, ...idle } : row,
  );
  const { formState, formLevel } = forecast({ ...snapshot, history }, { model: 'fused', horizon: 1 }).players.get(
    player.id,
  );
  expect(formState).toBe('injured');
  expect(formLevel.at(-1)).toBeLessThan(formLevel[2]);
});
