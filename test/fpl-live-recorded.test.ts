import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { once } from '../src/collections.ts';
import { openFpl } from '../src/fpl/data/feeds/open.ts';
import { readScores } from '../src/fpl/data/feeds/scores.ts';
import { gameweekModel } from '../src/fpl/live/gameweek.ts';
import { describeTeam, managerOf, scoreManager } from '../src/fpl/live/team.ts';
import { sum, sumBy } from '../src/math/statistics.ts';
import { afterFile } from './support/clean-up.ts';
import { doubleGameweek, openingGameweek } from './support/fpl-captures.ts';
import { SATURDAY_NIGHT, startLeagueFeed } from './support/invented-league.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

const theDouble = once(() => doubleGameweek());
const pairsOf = (substitutions) => substitutions.map((each) => `${each.out}>${each.in}`).sort();

/** Every manager's team at every capture. The rules need no draws, and a sane range needs few. */
function teamsThrough({ snapshot, captures, entries }) {
  const play = gameweekModel(snapshot, { draws: 100 });
  return captures.map(({ reading }) => {
    const inPlay = play(reading.scores.matches);
    return entries.map((entry) =>
      describeTeam(scoreManager(managerOf(entry, snapshot.gameweeks[0].id), inPlay), inPlay),
    );
  });
}

function isSane({ points, expectedPoints, range, toPlay, players }) {
  return (
    points === sumBy(players, (player) => player.points * player.multiplier) &&
    players.every((player) => sum(Object.values(player.sources)) === player.points && player.sources.bonus <= 6) &&
    range.low - 1 <= expectedPoints &&
    expectedPoints <= range.high + 1 &&
    expectedPoints > points - 10 &&
    expectedPoints < points + 15 * toPlay + 1
  );
}

describe.skipIf(!hasRecordings)('gameweeks that were captured as they were played', () => {
  test('a double ends on the official points and substitutions, and nothing certain is undone on the way', () => {
    const week = theDouble();
    const through = teamsThrough(week);
    expect(through.at(-1)).toHaveLength(69);
    for (const [index, { team, chip, points, total, substitutions, captain, players }] of through.at(-1).entries()) {
      const { entry_history: record, automatic_subs } = week.official[team.id];
      const made = chip === 'bb' ? [] : automatic_subs.map((each) => ({ out: each.element_out, in: each.element_in }));
      // Between two absentees of one position the game's order is its own, and changes nothing.
      const swapsOf = (list) => [
        list.map((each) => each.out).sort(),
        list.map((each) => `${each.in} for a ${players.find(({ id }) => id === each.out).position}`).sort(),
      ];
      expect([points, total, swapsOf(substitutions)]).toEqual([record.points, record.total_points, swapsOf(made)]);
      for (const earlier of through.map((teams) => teams[index])) {
        expect(pairsOf(substitutions)).toEqual(expect.arrayContaining(pairsOf(earlier.substitutions)));
        if (earlier.captain?.certain) expect(earlier.captain.id).toBe(captain.id);
      }
    }
    expect(sumBy(through.at(-1), ({ substitutions }) => substitutions.length)).toBe(56);
    expect(through.flat().filter((team) => !isSane(team))).toEqual([]);
    // Some are known a day before the last matches.
    expect(sumBy(through[8], ({ substitutions }) => substitutions.length)).toBeGreaterThan(0);
  });

  test('matches that the fixtures have yet to start are in play once their players have minutes', () => {
    const { reading } = theDouble().captures.find(({ name }) => name === '2026-04-22T1913Z');
    const playing = reading.scores.matches.filter(({ state }) => state === 'playing');
    expect(playing.map(({ minute }) => minute).sort()).toEqual([10, 12]);
  });

  test("this season's bonus is counted once, and every capture is sane", () => {
    const week = openingGameweek();
    for (const { replies } of week.captures) {
      const counted = readScores(replies).matches.flatMap(({ appearances }) => appearances);
      expect(sumBy(counted, ({ points }) => points)).toBe(sumBy(replies.elements, ({ stats }) => stats.total_points));
    }
    const through = teamsThrough({ ...week, entries: week.entries.slice(0, 8) });
    expect(through.flat().filter((team) => !isSane(team))).toEqual([]);
    for (const [index, last] of through.at(-1).entries()) {
      const called = through.flatMap((teams) => pairsOf(teams[index].substitutions));
      expect(pairsOf(last.substitutions)).toEqual(expect.arrayContaining(called));
    }
  });
});

test.skipIf(!hasRecordings)("a real head-to-head league's replies give each side of a match the other", async () => {
  const feed = await startLeagueFeed();
  const [table, matches] = ['leagues-h2h/9003/standings', 'leagues-h2h-matches/league/9003'].map((path) => {
    feed.replies[path] = JSON.parse(readFileSync(recorded('fpl/head-to-head', `${path}.json`), 'utf8'));
    return feed.replies[path];
  });
  const options = { urls: feed.urls, now: SATURDAY_NIGHT, requestsPerSecond: Infinity, onWarning: () => {} };
  const source = openFpl({ home: scratchFolder(), ...options });
  afterFile(() => source.close());
  await source.snapshot();
  const { pairing } = source.matchDay();
  for (const { event, entry_1_entry: one, entry_2_entry: other } of [matches.results[0], matches.results.at(-1)]) {
    expect(await pairing(9003, one, event)).toMatchObject({ name: table.league.name, opponent: { id: other } });
    expect((await pairing(9003, other, event)).opponent.id).toBe(one);
  }
  expect((await pairing(9003, 11, 1)).opponent).toBeNull();
});
