import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ergastText } from '../src/cli/ergast-views.ts';
import { ENDPOINTS, ErgastClient, parseErgast, toRecords } from '../src/ergast/index.ts';
import { ergastHandler } from './support/ergast-server.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { hasRecordings, recorded } from './support/recorded.ts';

const read = (path: string) => JSON.parse(readFileSync(recorded('f1', path), 'utf8'));
const endpointOf = (name: string) => ENDPOINTS.find((endpoint) => endpoint.toLowerCase() === name);
const filesIn = (folder: string) =>
  readdirSync(recorded('f1', folder), { recursive: true })
    .map((name) => `${folder}/${name}`)
    .filter((name) => name.endsWith('.json'));

function sentItems(reply) {
  const table = Object.values(reply.MRData).find((value) => typeof value === 'object');
  return Object.values(table).find(Array.isArray);
}

/** Where a field's place in our objects is not just its own name with a small first letter. */
const MOVED: [RegExp, string][] = [
  [/\.lat$/, '.latitude'],
  [/\.long$/, '.longitude'],
  [/\.time\.millis$/, '.time.milliseconds'],
  [/\.time\.time$/, '.time.text'],
  [/(pitStops\.\d+)\.time$/, '$1.timeOfDay'],
  [/(\.q\d|\.duration|timings\.\d+\.time)$/, '$1.text'],
  [/^(\d+(\.[a-zA-Z]+)?)\.time$/, '$1.start'],
];
const NUMBERS =
  /\.(season|round|position|number|permanentNumber|points|grid|laps?|rank|speed|stop|wins|count|statusId|milliseconds|latitude|longitude)$/;

function leaves(value, path = '') {
  if (typeof value !== 'object' || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, field]) => leaves(field, path ? `${path}.${key}` : key));
}

/** The paths of the fields that were sent but are not in their place, with their value and the right type. */
function lostFields(sent, parsed): string[] {
  return leaves(sent).flatMap(([sentPath, text]) => {
    const lowered = sentPath.replace(/\.[A-Z]/g, (start) => start.toLowerCase());
    const move = MOVED.find(([pattern]) => pattern.test(lowered));
    const path = move ? lowered.replace(...move) : lowered;
    const found = path.split('.').reduce((parent, key) => parent?.[key], parsed);
    return isKept(path, text, found) ? [] : [sentPath];
  });
}

function isKept(path: string, text: string | null, found): boolean {
  if (text === null) return found === undefined;
  if (/\.date(OfBirth)?$/.test(path)) return found?.toISOString() === `${text}T00:00:00.000Z`;
  if (path.endsWith('.start')) return found?.toISOString().slice(11) === text.replace('Z', '.000Z');
  return found === (NUMBERS.test(path) ? Number(text) : text);
}

describe.skipIf(!hasRecordings)('recorded Ergast replies', { timeout: 60_000 }, () => {
  let server: Loopback;
  beforeAll(async () => {
    server = await startLoopback(ergastHandler());
  });
  afterAll(() => server.close());

  test('every sample of all 13 endpoints keeps every field, and prints', () => {
    const seen = new Set();
    for (const file of filesIn('ergast-samples')) {
      const endpoint = endpointOf(basename(dirname(file)));
      const items = parseErgast(endpoint, read(file), file);
      expect(lostFields(sentItems(read(file)), items), file).toEqual([]);
      expect(ergastText(endpoint, items).join('\n'), file).not.toMatch(/undefined|NaN|\[object/);
      if (items.length > 0) seen.add(endpoint);
    }
    expect(seen).toEqual(new Set(ENDPOINTS));
  });

  test('every season keeps every field', () => {
    expect(filesIn('ergast').length).toBeGreaterThan(80);
    for (const file of filesIn('ergast')) {
      const reply = read(file);
      const items = parseErgast(endpointOf(basename(file, '.json')), reply, file);
      expect(lostFields(sentItems(reply), items), file).toEqual([]);
    }
  });

  test('the check notices a dropped, a changed and an unknown field', () => {
    const reply = read('ergast-samples/results/2023_9_results.json');
    const parsed = structuredClone(parseErgast('results', reply));
    delete parsed[0].results[0].fastestLap.rank;
    parsed[0].results[1].grid += 1;
    sentItems(reply)[0].weather = 'wet';
    expect(lostFields(sentItems(reply), parsed)).toEqual([
      '0.Results.0.FastestLap.rank',
      '0.Results.1.grid',
      '0.weather',
    ]);
  });

  test.each([2018, 2019, 2020, 2021, 2022, 2023, 2024, 2025, 2026])(
    '%i is the same in pages of 100',
    async (season) => {
      const client = new ErgastClient({ baseUrl: server.url, cache: false, requestsPerSecond: Infinity });
      const unpaged = (endpoint) => parseErgast(endpoint, read(`ergast/${season}/${endpoint.toLowerCase()}.json`));
      for (const endpoint of ['races', 'results', 'qualifying', 'sprint', 'drivers', 'constructors'] as const) {
        expect(await client.list(endpoint, { season }, { allowEmpty: true })).toEqual(unpaged(endpoint));
      }
      for (const endpoint of ['driverStandings', 'constructorStandings'] as const) {
        expect(await client.list(endpoint, { season })).toEqual(unpaged(endpoint).slice(-1));
      }
      const [busiest] = unpaged('pitStops').toSorted((first, second) => second.pitStops.length - first.pitStops.length);
      expect(await client.pitStops({ season, round: busiest.round })).toEqual([busiest]);
      expect(server.requests).toContain(`/${season}/results.json?limit=100&offset=100`);
    },
  );

  test('flattening gives a record for each row that the service counts', () => {
    const reply = read('ergast/2024/results.json');
    expect(toRecords(parseErgast('results', reply))).toHaveLength(Number(reply.MRData.total));
  });
});
