import { describe, expect, test } from 'vitest';
import { demoFpl } from '../src/demo/fpl.ts';
import { replaySeason } from '../src/fpl/backtest/replay/index.ts';
import { pastWeeks } from '../src/fpl/backtest/replay/past.ts';
import { snapshotAt } from '../src/fpl/data/archive.ts';
import { repriced, teamAfter } from '../src/fpl/plan/next-week.ts';
import { scoreGameweek } from '../src/fpl/rules/lineup.ts';
import { rulesFor } from '../src/fpl/rules/seasons.ts';
import { sumBy } from '../src/math/statistics.ts';
import { pitchwall } from './support/command.ts';
import { aProblem } from './support/invented-problem.ts';

const archive = await demoFpl().archive();
const stored = archive.seasons.at(-1);
const deadline = (gameweek) => stored.gameweeks[gameweek - 1].deadline;
const options = { horizon: 3, iterations: 6000, until: deadline(6) };

describe('a replay of five simulated gameweeks', { timeout: 120_000 }, () => {
  const replay = replaySeason(archive, stored.season, options);

  test('scores what its players really did, less hits', () => {
    const pointsOf = (week) => {
      const rows = stored.matches.flatMap((match) => match.rows).filter(({ gameweek }) => gameweek === week.gameweek);
      const outcomeOf = (id) => {
        const own = rows.filter(({ playerId }) => playerId === id);
        const { position } = stored.people.find((person) => person.id === id);
        return { position, points: sumBy(own, (row) => row.points), played: own.some((row) => row.minutes > 0) };
      };
      return scoreGameweek(week, week.chip, outcomeOf, rulesFor(stored.season)).points - 4 * week.hits;
    };
    expect(replay.weeks.map(({ gameweek }) => gameweek)).toEqual([1, 2, 3, 4, 5]);
    expect(replay.weeks.map(({ points }) => points)).toEqual(replay.weeks.map(pointsOf));
    expect(replay.total).toBe(sumBy(replay.weeks, pointsOf));
  });

  test('buys its first squad from £100m, which holding keeps, and hindsight beats both', () => {
    const [{ squad, bank }] = replay.weeks;
    const { players } = snapshotAt(archive, deadline(1));
    expect(sumBy(players, ({ id, price }) => (squad.includes(id) ? price : 0)) + bank).toBe(1000);
    expect(replay.holding.weeks.map((week) => week.squad.toSorted())).toEqual(Array(5).fill(squad.toSorted()));
    expect(replay.hindsight.total).toBeGreaterThan(Math.max(replay.total, replay.holding.total));
  });

  test('makes the same decisions up to a deadline whatever happens after it', () => {
    const upset = ({ result, rows }) => ({
      result: { ...result, homeGoals: result.awayGoals + 3, awayGoals: 0 },
      rows: rows.map((row) => ({ ...row, points: 9 - row.points, minutes: 90 - row.minutes, price: row.price + 7 })),
    });
    const other = {
      ...stored,
      matches: stored.matches.map((match) => (match.result.kickoff > deadline(3) ? upset(match) : match)),
      news: stored.news.filter(({ at }) => at <= deadline(3)),
      calendar: stored.calendar.filter(({ at }) => at <= deadline(3)),
    };
    const changed = replaySeason({ seasons: archive.seasons.with(-1, other) }, stored.season, options);
    const decisions = ({ weeks }) => weeks.map(({ points: _, ...week }) => week);
    expect(decisions(changed).slice(0, 3)).toEqual(decisions(replay).slice(0, 3));
    expect(decisions(changed)[3]).not.toEqual(decisions(replay)[3]);
    expect(changed.hindsight.weeks[0].squad).not.toEqual(replay.hindsight.weeks[0].squad);
  });
});

test('a season under way is played to its last finished gameweek', () => {
  expect(pastWeeks(archive, stored.season)).toHaveLength(21);
  const cut = stored.matches.findIndex(({ result }) => result.gameweek === 4) + 2;
  expect(pastWeeks({ seasons: [{ ...stored, matches: stored.matches.slice(0, cut) }] }, stored.season)).toHaveLength(3);
  expect(() => pastWeeks(archive, stored.season, deadline(1))).toThrow('No gameweek of 2025-26 has been played');
});

describe('from one deadline to the next', () => {
  const { team, rules } = aProblem({
    held: { 8: { purchasePrice: 90 }, 9: { purchasePrice: 60 } },
    team: { freeTransfers: 3 },
  });
  const prices = new Map(Array.from({ length: 30 }, (_, index) => [index + 1, index === 7 ? 101 : 50]));
  const today = repriced(team, prices);
  const squad = today.squad.map(({ id }) => (id === 8 ? 23 : id));
  const week = { gameweek: 5, chip: null, squad, in: [23], out: [8] };

  test('a seller keeps half of a rise, rounded down, and bears all of a fall', () => {
    expect(today.squad.slice(7, 9).map(({ sellingPrice }) => sellingPrice)).toEqual([95, 50]);
    expect(teamAfter(today, week, prices, rules)).toMatchObject({ bank: 45, freeTransfers: 3 });
  });

  test('a wildcard keeps the purchase price of a player who stays', () => {
    expect(teamAfter(today, { ...week, chip: 'wc' }, prices, rules).squad).toContainEqual(today.squad[8]);
  });

  test('after a free hit the squad, bank and purchase prices return, and the chip is gone', () => {
    const after = teamAfter(today, { ...week, chip: 'fh' }, prices, rules);
    expect(after).toMatchObject({ squad: today.squad, bank: 0, freeTransfers: 3, previousChip: 'fh' });
    expect(after.chips.filter(({ chip }) => chip === 'fh')).toMatchObject([{ firstGameweek: 20 }]);
  });
});

test('the command gives the total and each week with its points', { timeout: 120_000 }, async () => {
  const now = new Date(deadline(3)).toISOString();
  const { total, weeks } = JSON.parse((await pitchwall(`fpl replay --demo --horizon 1 --now ${now} --json`)).stdout);
  expect(total).toBe(weeks[0].points + weeks[1].points);
  expect(Object.keys(weeks[1]).join(' ')).toBe(
    'gameweek chip in out squad lineup bench captain vice hits freeTransfers bank expectedPoints points',
  );
});

test.each([
  ['fpl replay', '--season: no season was given'],
  ['fpl replay --season 2024-26', 'Give a season such as 2024-25'],
  ['fpl replay --season 2024/25', '--season: no 2024-25 season is stored'],
])('%s is refused', async (command, message) => {
  const { status, stderr } = await pitchwall(command);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
