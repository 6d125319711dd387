import { describe, expect, test } from 'vitest';
import { range } from '../src/collections.ts';
import { adviseTeam } from '../src/fpl/advice/advise.ts';
import { planWeek } from '../src/fpl/advice/planning.ts';
import { problemFor } from '../src/fpl/plan/controls/problem.ts';
import { readControls, readSettingsFile } from '../src/fpl/plan/controls/settings-file.ts';
import { teamAfter } from '../src/fpl/plan/next-week.ts';
import { solve } from '../src/fpl/plan/solve.ts';
import { pitchwall } from './support/command.ts';
import { aPlayer, aSnapshot } from './support/invented-fpl.ts';
import { aProblem, positionOf } from './support/invented-problem.ts';
import { scratchFile } from './support/scratch.ts';

// Players 1-15 are held, and 16-30 repeat their positions. Unless changed, all cost 5.0m and have a club each.
function scene({ first = 20, weeks = 4, players = {}, team = {}, points = (_id, _gameweek) => 2 } = {}) {
  const gameweeks = range(first, first + weeks - 1);
  const snapshot = aSnapshot({
    nextGameweek: first,
    clubs: range(1, 30).map((id) => ({ id, code: id, name: `Club ${id}`, shortName: `C${id}` })),
    players: range(1, 30).map((id) => aPlayer({ id, position: positionOf(id), clubId: id, price: 50, ...players[id] })),
  });
  const outlook = (id) =>
    gameweeks.map((week) => ({ mean: points(id, week), variance: id === 8 ? 90 : 1, playChance: 1, fixtures: [] }));
  const forecast = { gameweeks, players: new Map(range(1, 30).map((id) => [id, { gameweeks: outlook(id) }])) };
  return [snapshot, forecast, { ...aProblem().team, chips: [], ...team }] as const;
}

const iterations = 8000;
const advice = (controls, changes = {}) =>
  adviseTeam(...scene(changes), { controls: { top: 1, ...controls }, iterations });
const weeksOf = (controls, changes = {}) => advice(controls, changes).plans[0].weeks;
const chipsOf = (controls, changes) => weeksOf(controls, changes).map(({ chip }) => chip);
const until = (lastGameweek, ...chips) => chips.map((chip) => ({ chip, firstGameweek: 2, lastGameweek }));
const star = (id) => (id === 23 ? 9 : 2);

describe('controls', { timeout: 30_000 }, () => {
  test('a ban keeps a star out, and a lock buys a player who gains nothing, named without his accent', () => {
    expect(weeksOf({}, { points: star })[0].in).toEqual([23]);
    const weeks = weeksOf({ ban: [23], lock: ['moller'] }, { points: star, players: { 18: { name: 'Møller' } } });
    expect(weeks.map(({ squad }) => [squad.includes(18), squad.includes(23)])).toEqual(Array(4).fill([true, false]));
  });

  test("a booked transfer is made in its week, even one of the horizon's last", () => {
    const weeks = weeksOf({ buy: [{ player: 24, gameweek: 23 }], sell: [{ player: 9, gameweek: 23 }] });
    expect(weeks[3]).toMatchObject({ in: [24], out: [9] });
  });

  test('a week on hold has no transfer, not even by a chip', () => {
    const weeks = weeksOf({ hold: [20] }, { points: star, team: { chips: until(22, 'wc', 'fh') } });
    expect([weeks[0].in, weeks[1].squad.includes(23)]).toEqual([[], true]);
  });

  test('the free plan that is kept from earlier advice serves only the same team and forecast', () => {
    const costOfBan = (points) => advice({ ban: [23] }, { points }).summary.controls.cost;
    const first = costOfBan(star);
    expect([first > 0, costOfBan(() => 2), costOfBan(star), costOfBan(star)]).toEqual([true, 0, first, first]);
  });

  test('hits are limited', () => {
    const points = (id) => (id >= 23 && id <= 26 ? 9 : 2);
    expect([0, 1, 3].map((maxHits) => weeksOf({ maxHits }, { points })[0].hits)).toEqual([0, 1, 3]);
  });

  test('hits are limited over the whole plan, in the search and in the proof', async () => {
    const changes = { weeks: 3, points: (id) => (id >= 18 && id <= 26 ? 12 : 2) };
    const hitsIn = (weeks) => weeks.reduce((total, { hits }) => total + hits, 0);
    expect(hitsIn(weeksOf({ maxHits: 2 }, changes))).toBe(4);
    const { problem, plans } = advice({ maxHits: 2, maxTotalHits: 3 }, changes);
    const [proven] = await solve(problem, { prove: true, iterations });
    expect([hitsIn(plans[0].weeks), hitsIn(proven.weeks)]).toEqual([3, 3]);
    expect(proven.bound).toBeCloseTo(proven.objective, 2);
  });

  test('a lock or a ban for one week binds that week alone', () => {
    const weeks = weeksOf({ banIn: [{ player: 23 }], lockIn: [{ player: 18, gameweek: 22 }] }, { points: star });
    expect(weeks.map(({ squad }) => squad.includes(23))).toEqual([false, true, true, true]);
    expect(weeks[2].squad).toContain(18);
  });

  test('a required chip takes the best of its weeks, and a kept one is played only where forced', () => {
    const points = (id, week) => (id === 8 ? ({ 20: 30, 22: 3 }[week] ?? 2) : 2);
    const changes = { points, team: { chips: until(38, 'tc') } };
    expect(chipsOf({}, changes)).toEqual(['tc', null, null, null]);
    expect(chipsOf({ requireChips: { tc: [21, 22] } }, changes)).toEqual([null, null, 'tc', null]);
    expect(chipsOf({ keepChips: ['tc'] }, changes)).toEqual([null, null, null, null]);
    expect(chipsOf({ keepChips: ['tc'], forceChips: { tc: [21] } }, changes)).toEqual([null, 'tc', null, null]);
    expect(() => advice({ requireChips: { bb: [21, 22] } }, changes)).toThrow(
      'play the bench boost in one of GW21, 22',
    );
  });

  test('saved transfers are valued by the number then held', () => {
    const { settings } = problemFor(...scene(), { transferValue: 1, transferValues: { 2: 3, 5: 0 } });
    expect(settings.freeTransferStateValue).toEqual([0, 1, 4, 5, 6, 6]);
  });

  test('a small gain is given up when a saved transfer or money is dear', () => {
    const changes = {
      points: (id, week) => (id === 23 ? 2 + (week - 19) / 4 : 2),
      players: { 23: { price: 60 } },
      team: { bank: 10 },
    };
    const buys = (controls) => weeksOf({ transferValue: 0, bankValue: 0, ...controls }, changes)[0].in;
    expect([{}, { transferValue: 9 }, { bankValue: 3 }].map(buys)).toEqual([[23], [], []]);
    expect(problemFor(...scene(), { decay: 0.5 }).settings.decay).toBe(0.5);
  });

  test('risk aversion takes the armband from a volatile player', () => {
    const changes = { points: (id) => ({ 8: 6, 9: 5 })[id] ?? 2 };
    expect([{}, { risk: 'variance' }].map((controls) => weeksOf(controls, changes)[0].captain)).toEqual([8, 9]);
  });

  test("the best plans differ in this week's moves, and the one without any is added", () => {
    const { plans } = adviseTeam(...scene({ points: star }), { controls: { top: 2 }, iterations: 60_000 });
    expect(new Set(plans.map(({ weeks }) => `${weeks[0].in} ${weeks[0].out}`)).size).toBe(3);
    expect(plans[2].weeks[0].in).toEqual([]);
  });

  test('a chip is forced, allowed and forbidden by week, and one forced beyond the horizon is kept', () => {
    const changes = { points: (_, week) => [9, 8, 7, 6][week - 20], team: { chips: until(23, 'tc') } };
    const weekOf = (controls) => chipsOf(controls, changes).indexOf('tc');
    const asked = [{}, { forceChips: { tc: [23] } }, { allowChips: { tc: [22, 23] } }, { forbidChips: { tc: [20] } }];
    expect(asked.map(weekOf)).toEqual([0, 3, 2, 1]);
    const later = { points: () => 30, team: { chips: until(38, 'tc') } };
    expect(chipsOf({ forceChips: { tc: [30] } }, later)).toEqual([null, null, null, null]);
  });
});

describe('a conflict names only the controls that make it', { timeout: 30_000 }, () => {
  const dear = { 23: { price: 56 }, 24: { price: 56 } };
  const clubmates = Object.fromEntries([3, 8, 13, 18].map((id) => [id, { clubId: 3 }]));
  const chips = { team: { chips: until(38, 'bb', 'tc', 'wc') } };
  test.each([
    [{ lock: [3, 4], ban: [4] }, {}, 'controls: these conflict: lock Player 4; ban Player 4.'],
    [
      { lock: [3, 23, 24] },
      { players: dear, team: { bank: 10 } },
      '(there is not the money): lock Player 23; lock Player 24.',
    ],
    [
      { lock: [3, 4, 8, 13, 18] },
      { players: clubmates },
      'a club): lock Player 3; lock Player 8; lock Player 13; lock Player 18.',
    ],
    [{ ban: [3, 8, 28], maxHits: 0 }, {}, 'conflict: ban Player 3; ban Player 8; no hits (`maxHits`).'],
    [{ sell: [{ player: 3 }], hold: [20, 21] }, {}, 'conflict: sell Player 3 in GW20; no transfers in GW20.'],
    [{ sell: [{ player: 18 }], lock: [4] }, {}, 'no plan can meet this one: sell Player 18 in GW20.'],
    [{ forceChips: { bb: [21], tc: [21] } }, chips, 'play the bench boost in GW21; play the triple captain in GW21.'],
    [{ forceChips: { bb: [21] }, allowChips: { bb: [22, 23] } }, chips, 'GW21; allow the bench boost only in GW22-23.'],
    [{ forceChips: { bb: [21, 30] } }, chips, 'play the bench boost in GW21; play the bench boost in GW30.'],
    [{ forceChips: { wc: [21] }, hold: [21] }, chips, 'play the wildcard in GW21; no transfers in GW21.'],
    [{ forceChips: { fh: [21] } }, chips, '(you have no such chip then): play the free hit in GW21.'],
    [{ buy: [{ player: 23, gameweek: 30 }] }, {}, 'buy: the plan ends at gameweek 23, before 30.'],
    [{ lock: ['Nobody'] }, {}, 'lock: no player of 2025-26 is "Nobody"'],
  ])('%j', (controls, changes, message) => {
    expect(() => advice(controls, changes)).toThrow(message);
  });
});

describe('a settings file', () => {
  test('takes gameweeks as numbers, lists or spans', async () => {
    const text =
      '{"hold": "21-22, 25", "forceChips": {"bb": 24}, "allowChips": {"tc": [20, "22-23"]}, "decay": "0,8",}';
    expect(await readControls(scratchFile('settings.json', text))).toEqual({
      ...{ hold: [21, 22, 25], decay: 0.8 },
      ...{ forceChips: { bb: [24] }, allowChips: { tc: [20, 22, 23] } },
    });
  });

  test.each([
    ['{"locks": []}', 'there is no key "locks". Did you mean "lock"?'],
    ['{"colour": "red"}', 'there is no key "colour". Write it like'],
    ['{"solver": "highs", "maxHit": 0}', 'Did you mean "maxHits"?'],
    ['{"solver": "highs", "baned": [3]}', 'Did you mean "banned"?'],
    ['{"lock": [1], "locked": [2]}', '"lock" is also set by a key of open-fpl-solver'],
    ['{"decay_base": 85}', 'decay_base: Too big'],
    ['{"hold": "9-3"}', 'hold: expected gameweeks'],
    ['{"decay": 90}', 'decay: Too big'],
  ])('refuses %s', async (text, message) => {
    await expect(readControls(scratchFile('settings.json', text))).rejects.toThrow(message);
  });
});

describe("open-fpl-solver's settings", () => {
  const file = (settings) => scratchFile('user_settings.json', JSON.stringify(settings));

  test('become controls, and what has no effect is listed unless it is unset or only about running', async () => {
    const path = file({
      ...{ horizon: 4, team_id: 77, decay_base: 0.8, ft_value: 1, ft_value_list: { 2: 3 }, itb_value: 0.1 },
      ...{ locked: [1], banned: [2], locked_next_gw: [3, [4, 22]], banned_next_gw: [[5, 21]] },
      booked_transfers: [
        { gw: 21, transfer_in: 6, transfer_out: null },
        { gw: 22, transfer_out: 7 },
      ],
      ...{ weekly_hit_limit: 0, hit_limit: 2, no_transfer_gws: [23], use_wc: [], use_fh: null, use_tc: 21, use_am: [] },
      chip_limits: { wc: 0, tc: 0, bb: 1, am: 0 },
      ...{ allowed_chip_gws: { bb: [20, 22], wc: [] }, forced_chip_gws: { fh: [22, 23] } },
      ...{ no_opposing_play: true, num_transfers: 0, only_booked_transfers: false, pick_prices: { G: '' } },
      ...{ solver: 'highs', export_image: true, xmin_lb: 100 },
    });
    expect(await readSettingsFile(path)).toEqual({
      ...{ horizon: 4, teamId: 77, ignored: ['no_opposing_play', 'num_transfers'] },
      controls: {
        ...{ decay: 0.8, transferValue: 1, transferValues: { 2: 3 }, bankValue: 0.1, lock: [1], ban: [2] },
        ...{ lockIn: [{ player: 3 }, { player: 4, gameweek: 22 }], banIn: [{ player: 5, gameweek: 21 }] },
        ...{ buy: [{ player: 6, gameweek: 21 }], sell: [{ player: 7, gameweek: 22 }] },
        ...{ maxHits: 0, maxTotalHits: 2, hold: [23], forceChips: { tc: [21] }, keepChips: ['wc', 'tc'] },
        ...{ allowChips: { bb: [20, 22] }, requireChips: { fh: [22, 23] } },
      },
    });
  });

  test('set the horizon of the command, which names what has no effect', { timeout: 60_000 }, async () => {
    const path = file({ horizon: 2, decay_base: 0.8, no_opposing_play: true });
    const { stdout, stderr } = await pitchwall(`fpl advise --demo --json --model window --settings ${path}`);
    expect(JSON.parse(stdout).plans[0].weeks).toHaveLength(2);
    expect(stderr).toContain(`${path}: no_opposing_play has no effect here.\n`);
  });
});

describe('chips', { timeout: 30_000 }, () => {
  const ordinary = (id) => (id === 8 ? 6 : 1.5);

  test('a kept chip is worth less as its expiry nears, and nothing once the horizon reaches it', () => {
    const valueAt = (first) =>
      problemFor(...scene({ first, team: { chips: until(38, 'tc') } })).keptChipValues[0].value;
    const values = [20, 28, 32, 34, 35].map(valueAt);
    expect(values).toEqual(values.toSorted((one, other) => other - one));
    expect([new Set(values).size, values[4]]).toEqual([5, 0]);
  });

  test('none is spent on ordinary weeks merely because the horizon ends, but a great week gets one', () => {
    const team = { chips: until(38, 'wc', 'fh', 'bb', 'tc') };
    expect(chipsOf({}, { points: ordinary, team })).toEqual([null, null, null, null]);
    const points = (id, week) => (id === 8 && week === 21 ? 16 : ordinary(id));
    const { plans, chips } = advice({}, { points, team });
    expect(plans[0].weeks.map(({ chip }) => chip)).toEqual([null, 'tc', null, null]);
    expect(chips.find(({ chip }) => chip === 'tc').gains).toEqual([6, 16, 6, 6]);
  });

  test("a chip waits for a better week that the objective's discount would hide", () => {
    const points = (id, week) => (id === 8 && week === 37 ? 9 : ordinary(id));
    expect(chipsOf({}, { first: 31, weeks: 8, points, team: { chips: until(38, 'tc') } }).indexOf('tc')).toBe(6);
  });

  test('a chip that is forced into an earlier, worse week rates below the free plan', () => {
    const points = (id, week) => (id === 8 && week === 37 ? 9 : ordinary(id));
    const changes = { first: 31, weeks: 8, points, team: { chips: until(38, 'tc') } };
    const [free, forced] = [{}, { forceChips: { tc: [31] } }].map((controls) => advice(controls, changes));
    const cost = 9 * 0.98 ** 6 - 6;
    expect(free.plans[0].objective - forced.plans[0].objective).toBeCloseTo(cost, 1);
    expect(forced.summary.controls.cost).toBeCloseTo(cost, 1);
  });

  test.each([1, 3, 8])('four that expire together are all played, week by week on a horizon of %i', (weeks) => {
    // Each week brings new stars, so that every chip has a little to gain.
    const points = (id, week) => ordinary(id) + (id % 15 > 2 && (id + week) % 4 === 0 ? 0.5 : 0);
    let [, , team] = scene({ team: { chips: until(19, 'wc', 'fh', 'bb', 'tc') } });
    const played = range(14, 19).flatMap((first) => {
      const [snapshot, forecast] = scene({ first, weeks, points });
      const week = planWeek(snapshot, forecast, team, { iterations });
      team = teamAfter(team, week, new Map(range(1, 30).map((id) => [id, 50])), snapshot.rules);
      return week.chip ?? [];
    });
    expect(played.toSorted()).toEqual(['bb', 'fh', 'tc', 'wc']);
  });

  test("a bench boost or a free hit next week changes this week's transfers", () => {
    const team = { chips: until(38, 'bb', 'fh') };
    const buys = (forceChips, points) =>
      weeksOf({ forceChips, hold: forceChips.fh ? [] : [21], maxHits: 0 }, { points, team })[0].in;
    const weakReserve = (id) => (id === 2 ? 0 : id === 17 ? 5 : id === 1 ? 6 : 1);
    expect([buys({ bb: [21] }, weakReserve), buys({}, weakReserve)]).toEqual([[17], []]);
    const oneWeekStar = (id, week) => (id === 23 ? (week === 21 ? 6 : 1.9) : 2);
    expect([buys({ fh: [21] }, oneWeekStar), buys({}, oneWeekStar)]).toEqual([[], [23]]);
  });
});
