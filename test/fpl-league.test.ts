import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openFpl } from '../src/fpl/index.ts';
import { sumBy } from '../src/math/statistics.ts';
import { pitchwall } from './support/command.ts';
import { type FplServer, RECORDED_AT, startFplServer } from './support/fpl-server.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

describe.skipIf(!hasRecordings)('league 9001 of the replayed 2025-26-gw14-final', () => {
  const now = RECORDED_AT['2025-26-gw14-final'];
  const home = scratchFolder();
  let server: FplServer;
  const run = (command) => pitchwall(`fpl ${command} --home ${home} --now ${now}`, server.env);
  const json = async (command) => JSON.parse((await run(`${command} --json`)).stdout);
  const withSource = async (use, moment = Date.parse(now)) => {
    const source = openFpl({ home, now: moment, urls: server.urls, requestsPerSecond: Infinity });
    return use(source).finally(() => source.close());
  };

  beforeAll(async () => {
    server = await startFplServer('2025-26-gw14-final');
    await withSource(async (source) => {
      await source.league(9001);
      await source.entry(2005);
    });
  });
  afterAll(() => server.close());

  test("a member whose record holds picks only gets chances that sum to 1, on the table's totals", async () => {
    const { entries } = await json('league 9001 --team 2005');
    expect(entries).toHaveLength(29);
    expect(sumBy(entries, (each) => each.winProbability)).toBeCloseTo(1, 9);
    expect(sumBy(entries, (each) => each.gameweek.winProbability)).toBeCloseTo(1, 9);
    expect(sumBy(entries, (each) => each.expectedRank)).toBeCloseTo((29 * 30) / 2, 6);
    expect(entries.filter(({ you }) => you)).toMatchObject([{ entry: 2005, guest: false }]);
    const table = await (await fetch(`${server.urls.fpl}leagues-classic/9001/standings/`)).json();
    expect(entries.map(({ total }) => total)).toEqual(table.standings.results.map(({ total }) => total));
  });

  test('a guest races too, and a seed repeats the chances', async () => {
    const guest = (seed) => json(`league 9001 --team 1001 --draws 300 --horizon 2 --seed ${seed}`);
    const first = await guest(1);
    expect(first.entries).toHaveLength(30);
    expect(first.entries.filter(({ you }) => you)).toMatchObject([{ entry: 1001, guest: true }]);
    expect(await guest(1)).toEqual(first);
    expect((await guest(2)).entries).not.toEqual(first.entries);
  });

  test.each([2005, 1001])("team %d's plans and captains are ranked by the chance of winning", async (team) => {
    const { plans, league } = await json(`advise --team ${team} --league 9001 --horizon 2`);
    const chances = league.choices.map(({ winProbability }) => winProbability);
    expect(chances).toEqual(chances.toSorted((one, other) => other - one));
    expect(Math.min(...league.choices.map(({ cost }) => cost))).toBe(0);
    expect(new Set(league.choices.map(({ captain }) => captain)).size).toBeGreaterThan(3);
    expect(plans[0].winProbability).toBe(chances[0]);
    expect(plans[0].weeks[0]).toMatchObject({ in: league.choices[0].in, captain: league.choices[0].captain });
  });

  test('a league that does not exist is bad input', async () => {
    expect(await run('league 77')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no classic league 77'),
    });
  });

  test('every page of a table is read', async () => {
    const whole = await (await fetch(`${server.urls.fpl}leagues-classic/9001/standings/`)).json();
    server.tamper = (path) => {
      if (!path.includes('leagues-classic/9002/')) return undefined;
      const page = Number(server.requests.at(-1).split('=')[1]);
      const results = whole.standings.results.slice(10 * page - 10, 10 * page);
      return { body: JSON.stringify({ ...whole, standings: { has_next: page < 3, results } }) };
    };
    expect(await withSource((source) => source.league(9002))).toMatchObject({
      members: { length: 29 },
      truncated: false,
    });
  });
});

describe.skipIf(!hasRecordings)('league 9002 on the Saturday night of 2026-27-gw1-in-play', () => {
  const RECORDING = '2026-27-gw1-in-play';
  const reply = (path) => JSON.parse(readFileSync(recorded('fpl/api', RECORDING, `${path}.json`), 'utf8'));

  test("points so far are the game's own multipliers on the live scores, with the substitutions that are certain", async () => {
    const server = await startFplServer(RECORDING);
    const env = { ...server.env, PITCHWALL_FPL_HISTORY_URL: `${server.urls.fplHistory}none/` };
    const command = `fpl league 9002 --horizon 1 --draws 300 --json --now ${RECORDED_AT[RECORDING]}`;
    const { entries, matchesSeen } = JSON.parse((await pitchwall(command, env).finally(server.close)).stdout);
    expect(matchesSeen).toMatchObject({ provisional: { length: 6 }, toCome: { length: 4 } });
    expect(entries).toHaveLength(31);

    const over = reply('fixtures').flatMap((fixture) => (fixture.finished_provisional ? fixture.id : []));
    const live = new Map(reply('event/1/live').elements.map((player) => [player.id, player]));
    const pointsOf = ({ element }) => live.get(element).stats.total_points;
    const isOut = ({ element }) => {
      const { stats, explain } = live.get(element);
      return stats.minutes === 0 && explain.every(({ fixture }) => over.includes(fixture));
    };
    let substituted = 0;
    for (const { entry, pointsSoFar, total } of entries) {
      const { picks } = reply(`entry/${entry}/event/1/picks`);
      const playing = picks.filter(({ multiplier }) => multiplier > 0);
      for (const reserve of picks.filter((pick) => pick.multiplier === 0 && !isOut(pick))) {
        const count = (type) => playing.filter((pick) => pick.element_type === type).length;
        const canGo = ({ element_type: type }) =>
          type === reserve.element_type || (reserve.element_type > 1 && count(type) > [1, 3, 2, 1][type - 1]);
        const place = playing.findIndex((pick) => isOut(pick) && canGo(pick));
        if (place >= 0) playing[place] = { ...reserve, multiplier: 1 };
        if (place >= 0) substituted += pointsOf(reserve);
      }
      const expected = sumBy(playing, (pick) => pick.multiplier * pointsOf(pick));
      expect({ entry, pointsSoFar }).toEqual({ entry, pointsSoFar: expected });
      expect(total).toBeGreaterThan(pointsSoFar);
    }
    expect(substituted).toBeGreaterThan(0);
  });
});
