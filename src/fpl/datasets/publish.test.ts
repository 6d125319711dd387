import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { deadlineOf } from '../../../test/support/invented-fpl.ts';
import { dayBefore, FORMULA_NAME, inventedArchive, inventedSource } from '../../../test/support/invented-seasons.ts';
import { csvRows, finishedRelease, folderReader, parquetRows } from '../../../test/support/published.ts';
import { hasRecordings, recorded } from '../../../test/support/recorded.ts';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { DAY, HOUR } from '../../time.ts';
import { publishFpl } from './index.ts';

async function publishAt(now, { to = scratchFolder(), archive = inventedArchive() } = {}) {
  const warnings = [];
  const simulated = inventedSource(now, archive);
  const publication = await publishFpl({ to, now, simulated, onWarning: (message) => warnings.push(message) });
  return { ...publication, to, warnings, read: folderReader(to) };
}

const { read, manifest } = await publishAt(dayBefore(3));
const ofPlayer = (rows, id) => rows.filter((row) => row['Player ID'] === id && row.Season === '2025-26');

test('the nine data sets have their established names and keys', async () => {
  expect(await finishedRelease(read)).toEqual(manifest);
  expect(manifest).toMatchObject({ model: 'match', nextGameweek: 3, dataTime: new Date(dayBefore(3)).toISOString() });
  expect(manifest.dataSets.map(({ name, key, rows }) => [name, key.join(), rows])).toEqual([
    ['gws', 'GW ID', 5],
    ['teams', 'Team Code', 4],
    ['players_ext', 'Player Code,Season', 2 * 44],
    ['player_teams', 'Player Code', 44],
    ['fixtures_ext', 'Fixture Code', 2 * 10],
    ['players_history_ext', 'Player Code,Fixture Code', (10 + 4) * 22],
    ['team_fixture_stats_ext', 'Fixture Code', 2 * 10],
    ['players_gw_team_eps_ext', 'Player Code,Season,Game Week', 2 * 5 * 44],
    ['player_gw_next_eps_ext', 'Player Code', 44],
  ]);
});

test.each(manifest.dataSets)('$name: CSV, Parquet, dictionary and catalogue agree', async ({ name, rows, columns }) => {
  const [csv, parquet] = [await csvRows(read, name), await parquetRows(read, name)];
  const dictionary = await csvRows(read, `${name}_data_dictionary`);
  const asText = (cell) => {
    if (cell instanceof Date) return cell.toISOString().slice(0, 19).replace('T', ' ');
    if (typeof cell === 'string') return cell.replace(/^[=@]/, "'$&");
    return { true: 'True', false: 'False', null: '' }[cell] ?? String(cell);
  };
  expect(csv.map(Object.values)).toEqual(parquet.map((row) => Object.values(row).map(asText)));
  expect(Object.keys(dictionary[0])).toEqual(['Field', 'Name', 'Description', 'Type', 'Format']);
  expect(dictionary.map(({ Name }) => Name)).toEqual(Object.keys(csv[0]));
  expect((await csvRows(read, 'data_sets')).find(({ Name }) => Name === name)).toEqual({
    Name: name,
    Description: expect.any(String),
    'Data Points': String(csv.length * dictionary.length),
    'Row Count': String(rows),
    'Column Count': String(columns),
    'Last Updated': '2025-08-29 11:00:00',
  });
});

test.skipIf(!hasRecordings)(
  "every established column is there with its type, but those of a manager's team",
  async () => {
    const established = parse(readFileSync(recorded('fpl/dataset-columns.csv')), { columns: true });
    const dictionaries = manifest.dataSets.map(({ name }) => csvRows(read, `${name}_data_dictionary`));
    const entries = (await Promise.all(dictionaries)).flat();
    const where = (holds) => established.filter(holds).map(({ column }) => column);
    expect(where(({ column }) => !entries.some(({ Name }) => Name === column)).join()).toBe(
      'Selected?,Captain?,Vice Captain?,Selling Price,Purchase Price,Team Position,Point Factor',
    );
    expect(where(({ column, type }) => entries.some(({ Name, Type }) => Name === column && Type !== type)).join()).toBe(
      'Avg Total Points Recent Fixtures,Expected Points,Expected Goals For,Expected Goals Against',
    );
  },
);

test('a formula stays text in CSV, and a negative number stays a number', async () => {
  const [row] = ofPlayer(await csvRows(read, 'player_teams'), '2');
  expect(row).toMatchObject({ Name: `'${FORMULA_NAME}`, News: "'@knee injury", 'Total Points': '-2' });
  expect(ofPlayer(await parquetRows(read, 'player_teams'), 2)[0].Name).toBe(FORMULA_NAME);
});

test('a blank is 0 and a double is two matches, to the end of the season', async () => {
  const weeks = ofPlayer(await parquetRows(read, 'players_gw_team_eps_ext'), 33);
  expect(weeks.map((week) => week['Fixture Count'])).toEqual([1, 1, 1, 0, 2]);
  expect(weeks.map((week) => week['Fixture Total Points'])).toEqual([6, 6, null, null, null]);
  const [single, blank, double] = weeks.slice(2).map((week) => week['Expected Points']);
  expect(blank).toBe(0);
  expect(double / single).toBeGreaterThan(1.5);
  expect(ofPlayer(await parquetRows(read, 'player_gw_next_eps_ext'), 33)[0]).toMatchObject({
    'Expected Points GW 2': null,
    'Expected Points Next GW': single,
    'Expected Points Next 2 GWs': single,
    'Expected Points GW 5': double,
    'Expected Points GWs To End': expect.closeTo(single + double, 6),
    'Fixtures Next 8 GWs': 'BRI (A), blank, ASH (H) + DUN (A)',
    'Last Season Total Points': 30,
    'Chance Avail': 100,
    'Current Cost': 6,
    'Field Position': 'FWD',
  });
});

test("a player's expected goals are those of his club's fixture, and each row says whether it had news", async () => {
  const weeks = await parquetRows(read, 'players_gw_team_eps_ext');
  const fixture = (await parquetRows(read, 'team_fixture_stats_ext')).find((row) => row['Fixture Code'] === 202_503);
  expect(fixture['Expected Goals Away']).toBeGreaterThan(0);
  expect(ofPlayer(weeks, 33)[1]).toMatchObject({
    'Expected Goals For': fixture['Expected Goals Away'],
    'Expected Goals Against': fixture['Expected Goals Home'],
  });
  const news = new Set(weeks.map((week) => `${week.Season} ${week['Has Team News?']}`));
  expect([...news]).toEqual(['2024-25 false', '2025-26 true']);
});

test('the clock alone changes nothing', async () => {
  const { to } = await publishAt(deadlineOf(2) + DAY);
  expect(await publishAt(deadlineOf(2) + 4 * DAY + HOUR, { to })).toMatchObject({ outcome: 'unchanged', uploaded: 0 });
});

test('data that fails a check leaves the last release', async () => {
  const { to, manifest: good, read } = await publishAt(dayBefore(2));
  const [last, current] = inventedArchive().seasons;
  const people = current.people.with(1, { ...current.people[1], code: current.people[0].code });
  const failing = publishAt(dayBefore(3), { to, archive: { seasons: [last, { ...current, people }] } });
  await expect(failing).rejects.toThrow('Nothing was published, because a check failed: players_ext has two rows');
  expect(await finishedRelease(read)).toEqual(good);
});

describe('it publishes what it can', () => {
  test('when the season is over', async () => {
    const { read, manifest } = await publishAt(deadlineOf(5) + 30 * DAY);
    expect(manifest.nextGameweek).toBeNull();
    const weeks = await parquetRows(read, 'players_gw_team_eps_ext');
    expect(ofPlayer(weeks, 33).map((week) => week['Fixture Total Points'])).toEqual([6, 6, 6, 0, 12]);
    expect(weeks.filter((week) => week['Expected Points'] === null)).toEqual([]);
    expect((await parquetRows(read, 'player_gw_next_eps_ext'))[0]['Expected Points Next GW']).toBeNull();
  });

  test('with matches missing, and says which', async () => {
    const [last, current] = inventedArchive().seasons;
    const matches = current.matches.with(2, { ...current.matches[2], rows: [] });
    const archive = {
      seasons: [
        { ...last, matches: last.matches.slice(0, -3) },
        { ...current, matches },
      ],
    };
    const { read, manifest } = await publishAt(dayBefore(3), { archive });
    expect(manifest.gaps).toEqual([
      "Finished matches of 2025-26 without players' figures: 1.",
      'Matches of 2024-25 without a result: 3.',
    ]);
    expect(ofPlayer(await parquetRows(read, 'players_gw_team_eps_ext'), 33)[1]['Fixture Total Points']).toBeNull();
  });

  test('before the season, with no earlier one', async () => {
    const { read, warnings } = await publishAt(dayBefore(1), {
      archive: { seasons: inventedArchive().seasons.slice(1) },
    });
    expect(warnings).toEqual(['Last season is not stored, so only 2025-26 is here.']);
    expect(await parquetRows(read, 'players_history_ext')).toEqual([]);
    expect(String(await read('v1/latest/players_history_ext.csv'))).toMatch(/^Player Code,Fixture Code,.*\n$/);
    expect((await parquetRows(read, 'player_gw_next_eps_ext'))[32]['Expected Points GW 1']).toBeGreaterThan(0);
  });
});
