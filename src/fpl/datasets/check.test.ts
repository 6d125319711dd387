import { expect, test } from 'vitest';
import { dayBefore, inventedSource } from '../../../test/support/invented-seasons.ts';
import { resolveSettings } from '../../io/settings.ts';
import { checkDataSets } from './check.ts';
import { buildDataSets } from './data-sets.ts';
import { gapsIn } from './gaps.ts';
import { gatherFrom } from './gather.ts';

const facts = await gatherFrom(inventedSource(dayBefore(3)), 'match', resolveSettings());
const dataSets = buildDataSets(facts);

test('sound data sets pass', () => {
  expect(() => checkDataSets(dataSets)).not.toThrow();
});

test("totals that differ from the game's own are a gap", () => {
  const withOfficial = (total_points) => {
    const details = { ...facts.current.details, players: new Map([[1, { total_points }]]) };
    return gapsIn({ ...facts, current: { ...facts.current, details } });
  };
  expect(withOfficial(4)).toEqual([]);
  expect(withOfficial(5)).toEqual(["Players whose Total Points differ from the game's own total: 1."]);
});

test.each([
  ['teams', 'Team Code', 102, 'teams has two rows for Team Code 102'],
  ['players_ext', 'Season', null, 'players_ext has a row without Season'],
  ['player_teams', 'Current Cost', 60, 'Current Cost 60 for Player Code 1001, where it needs float from 3 to 30'],
  ['players_gw_team_eps_ext', 'Expected Points', Number.NaN, 'has Expected Points NaN for'],
  ['players_ext', 'Assists', 0.5, 'has Assists 0.5 for'],
  ['players_history_ext', 'Fixture Total Points', 3, 'Total Points in players_ext and players_history_ext differ'],
  ['players_gw_team_eps_ext', 'Fixture Minutes Played', 1, 'Minutes Played in players_ext and players_gw_team_eps_ext'],
  ['player_gw_next_eps_ext', 'Expected Points GWs To End', 99, 'the expected points to come'],
  ['fixtures_ext', 'Home Team Score', 0, 'fixture 202401 have 2 goals, but its score adds up to 1'],
])('%s is stopped when its first %s is %s', (name, column, cell, fault) => {
  const spoil = (each) => (each.name === column ? { ...each, cells: each.cells.with(0, cell) } : each);
  const spoilt = dataSets.map((each) => (each.name === name ? { ...each, columns: each.columns.map(spoil) } : each));
  expect(() => checkDataSets(spoilt)).toThrow(fault);
});
