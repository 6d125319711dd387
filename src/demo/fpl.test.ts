import { expect, test } from 'vitest';
import { pitchwall } from '../../test/support/command.ts';
import { groupBy } from '../collections.ts';
import { fixtureGrid } from '../fpl/data/calendar.ts';
import { fixturePoints } from '../fpl/rules/scoring.ts';
import { rulesFor } from '../fpl/rules/seasons.ts';
import { teamFromEntry } from '../fpl/team/from-entry.ts';
import { DEMO_TEAM_ID, demoFpl } from './fpl.ts';

const demo = demoFpl(1);
const snapshot = await demo.snapshot();

test('a seed always gives the same seasons, and another seed gives others', async () => {
  expect((await demoFpl(1).snapshot()).results).toEqual(snapshot.results);
  expect((await demoFpl(2).snapshot()).results).not.toEqual(snapshot.results);
});

test('it stops in mid-season with flags, a double, a blank and a postponed match ahead', () => {
  const grid = fixtureGrid(snapshot);
  expect(snapshot.nextGameweek).toBe(22);
  expect(new Set(snapshot.players.map(({ status }) => status))).toEqual(new Set(['a', 'd', 'i']));
  expect(new Set(grid.clubs.flatMap((club) => club.gameweeks.map(({ length }) => length)))).toEqual(new Set([0, 1, 2]));
  expect(grid.unscheduled).toHaveLength(1);
  expect(new Set(snapshot.fixtures.map((fixture) => `${fixture.homeClubId}-${fixture.awayClubId}`)).size).toBe(380);
});

test('points follow the rules, and goals add up to the results', () => {
  const wrong = snapshot.history.filter(
    (row) => row.points !== fixturePoints(row, row.position, rulesFor(row.season).scoring),
  );
  expect(wrong).toEqual([]);
  expect(snapshot.history.reduce((sum, row) => sum + row.goals, 0)).toBe(
    snapshot.results.reduce((sum, result) => sum + result.homeGoals + result.awayGoals, 0),
  );
});

test("the manager's team is legal", async () => {
  const team = teamFromEntry(await demo.entry(DEMO_TEAM_ID), snapshot, 22);
  const held = snapshot.players.filter(({ id }) => team.squad.some((pick) => pick.id === id));
  expect(held).toHaveLength(15);
  expect(Math.max(...[...groupBy(held, ({ clubId }) => clubId).values()].map(({ length }) => length))).toBeLessThan(4);
  expect(team.bank).toBeGreaterThanOrEqual(0);
  await expect(demo.entry(77)).rejects.toThrow('the demo has no team 77');
});

test('commands say that it is the demo', async () => {
  expect(await pitchwall('fpl sync --demo')).toMatchObject({ status: 0, stderr: expect.stringContaining('Demo') });
});
