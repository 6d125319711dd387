import { describe, expect, test } from 'vitest';
import { leagueOutlook, openFpl, rememberTeam } from '../src/fpl/index.ts';
import { DAY, MINUTE } from '../src/time.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { leagueReplies, SATURDAY_NIGHT, startLeagueFeed } from './support/invented-league.ts';
import { scratchFolder } from './support/scratch.ts';

const TABLE = 'leagues-classic/5/standings';
const [PICKS, HISTORY] = ['entry/12/event/2/picks', 'entry/12/history'];
const NEWCOMER = { entry: 21, entry_name: 'Latecomers' };

async function aLeague() {
  const [feed, home] = [await startLeagueFeed(), scratchFolder()];
  const withSource = (use, options = {}) => {
    const settings = { home, now: SATURDAY_NIGHT, urls: feed.urls, requestsPerSecond: Infinity, onWarning: () => {} };
    const source = openFpl({ ...settings, ...options });
    return use(source).finally(() => source.close());
  };
  const outlook = (options?) =>
    withSource(async (source) => {
      const league = await source.league(5);
      return leagueOutlook(await source.snapshot(), league, { horizon: 1, draws: 200, simulations: 10 });
    }, options);
  const run = async (command) => {
    await withSource((source) => source.snapshot());
    const now = new Date(SATURDAY_NIGHT).toISOString();
    return pitchwall(`fpl ${command} --horizon 1 --home ${home} --now ${now}`, feed.env);
  };
  return { feed, home, outlook, run };
}

const byName = ({ entries }, field) => Object.fromEntries(entries.map((entry) => [entry.name, entry[field]]));

describe('points in a gameweek in play', () => {
  test('come from the picks and the match that is over, once', async () => {
    const outlook = await (await aLeague()).outlook();
    // The odd starters have 48, and 7 comes on for 9. Under the bench boost all the odd players have 55.
    expect(byName(outlook, 'pointsSoFar')).toEqual({
      Plain: 50 + 55 + 15,
      Vice: 50 + 55 + 2 * 13,
      Waiting: 50 + 55 - 8,
      Boost: 50 + 55 + 1,
    });
    expect(byName(outlook, 'toPlay')).toEqual({ Plain: 4, Vice: 4, Waiting: 4, Boost: 7 });
    expect(outlook.matchesSeen).toMatchObject({ gameweek: 2, provisional: [21], toCome: [23] });
    for (const { total, pointsSoFar, toPlay } of outlook.entries) {
      expect(total - pointsSoFar).toBeGreaterThan(0);
      expect(total - pointsSoFar).toBeLessThan(12 * toPlay);
    }
  });

  test('a substitute keeps his turn until his own match is over', async () => {
    const { feed, outlook } = await aLeague();
    const [seven, six] = feed.replies['entry/11/event/2/picks'].picks.slice(12);
    [seven.position, six.position] = [six.position, seven.position];
    expect((await outlook()).entries.find(({ entry }) => entry === 11)).toMatchObject({
      pointsSoFar: 50 + 48 + 15,
      toPlay: 5,
    });
  });

  // The even starters add 36, and the even substitutes 20.
  const FINAL = { Plain: 120 + 36, Vice: 131 + 36, Waiting: 97 + 36 + 14, Boost: 106 + 56 };

  test('still do when every match is over but the gameweek has not closed', async () => {
    const { feed, outlook } = await aLeague();
    feed.replies = leagueReplies({ sundayIsOver: true });
    const sunday = await outlook({ now: SATURDAY_NIGHT + DAY });
    expect([byName(sunday, 'pointsSoFar'), byName(sunday, 'total')]).toEqual([FINAL, FINAL]);
  });

  test("after it has closed, Saturday's records are not taken as final, but fresh ones are", async () => {
    const { feed, outlook } = await aLeague();
    await outlook();
    const closed = leagueReplies({ sundayIsOver: true });
    Object.assign(closed['bootstrap-static'].events[1], { finished: true, data_checked: true });
    for (const fixture of closed.fixtures) fixture.finished = fixture.finished_provisional;
    closed['entry/11/history'].current[1].total_points = 155;
    feed.replies = { ...closed, [TABLE]: 403 };
    const now = SATURDAY_NIGHT + 4 * DAY;
    expect(byName(await outlook({ now }), 'total')).toEqual(FINAL);
    feed.replies = closed;
    expect(byName(await outlook({ now }), 'total').Plain).toBe(155);
  });

  test('a table from before the last deadline says what it lacks', async () => {
    const { outlook } = await aLeague();
    await outlook();
    const { warnings } = await outlook({ now: SATURDAY_NIGHT + 7 * DAY, offline: true });
    expect(warnings).toEqual(['The picks and points of gameweek 3 are missing for every team.']);
  });
});

describe('a rival who cannot be fetched', () => {
  const withPlayer = (element) => {
    const reply = leagueReplies()[PICKS];
    reply.picks[0].element = element;
    return reply;
  };

  test.each([
    ['HTTP 503', { [PICKS]: 503 }],
    ['HTTP 404', { [PICKS]: 404 }],
    ['HTTP 404', { [PICKS]: 404, [HISTORY]: 404 }],
    ['HTTP 403', { [HISTORY]: 403 }],
    ['a web page', { [HISTORY]: '<html>' }],
    ['unexpected reply', { [PICKS]: { picks: [] } }],
    ['player 999', { [PICKS]: withPlayer(999) }],
    ['not a full squad', { [PICKS]: withPlayer(3) }],
  ])('is named with "%s", and he alone is asked for again', async (reason, faults) => {
    const { feed, outlook } = await aLeague();
    Object.assign(feed.replies, faults);
    const without = await outlook();
    expect(without.entries.map(({ entry }) => entry).sort()).toEqual([11, 13, 14]);
    expect(without.leftOut).toEqual([
      { entry: 12, name: 'Vice', why: 'unfetched', reason: expect.stringContaining(reason) },
    ]);
    expect((await outlook({ offline: true })).leftOut).toEqual(without.leftOut);

    feed.replies = leagueReplies();
    feed.requests.length = 0;
    expect(await outlook({ now: SATURDAY_NIGHT + MINUTE })).toMatchObject({ entries: { length: 4 }, warnings: [] });
    expect(feed.requests.filter((path) => path.includes('/entry/'))).toEqual([`/api/${HISTORY}/`, `/api/${PICKS}/`]);
  });

  test('most of them failing is a failed feed, and the stored league stays', async () => {
    const { feed, outlook } = await aLeague();
    const down = { ...leagueReplies(), 'entry/11/history': 503, [HISTORY]: 503, 'entry/13/history': 503 };
    feed.replies = down;
    await expect(outlook()).rejects.toThrow('The FPL API is unavailable');
    feed.replies = leagueReplies();
    await outlook();
    feed.replies = down;
    const warnings = [];
    const later = await outlook({ now: SATURDAY_NIGHT + 120 * MINUTE, onWarning: (text) => warnings.push(text) });
    expect(later.entries).toHaveLength(4);
    expect(warnings.join()).toContain('League 5 could not be fetched');
  });
});

describe('the table', () => {
  test('an odd row costs only itself', async () => {
    const { feed, outlook } = await aLeague();
    const { results } = feed.replies[TABLE].standings;
    results[0].entry = null;
    results[1].entry_name = null;
    const read = await outlook();
    expect(read.entries.map(({ name }) => name).sort()).toEqual(['Boost', 'Team 12', 'Waiting']);
    expect(read.warnings).toEqual([expect.stringContaining('left out: Plain')]);
  });

  test('every page of new entries is read', async () => {
    const { feed, outlook } = await aLeague();
    feed.replies[TABLE].new_entries = { has_next: true, results: [NEWCOMER] };
    const second = { has_next: false, results: [{ entry: 22, entry_name: 'Later Still' }] };
    feed.replies[`${TABLE}?page_new_entries=2`] = { ...feed.replies[TABLE], new_entries: second };
    expect((await outlook()).warnings).toEqual(['New to the league and not yet ranked: Latecomers, Later Still.']);
  });

  test.each([0, 1])('with %d ranked teams, the new ones are still named', async (ranked) => {
    const { feed, run } = await aLeague();
    feed.replies[TABLE].standings.results.length = ranked;
    feed.replies[TABLE].new_entries.results = [NEWCOMER];
    const { status, stdout } = await run('league 5');
    expect([status, stdout]).toEqual([0, expect.stringContaining('not yet ranked: Latecomers')]);
    expect(stdout).not.toMatch(/NaN|Infinity/);
  });

  test('a league that does not exist is bad input', async () => {
    const { run } = await aLeague();
    expect(await run('league 6')).toMatchObject({ status: 2, stderr: expect.stringContaining('no classic league 6') });
  });
});

test('without --team, the remembered team is yours if it is a member this season', async () => {
  const { home, run } = await aLeague();
  const yoursWith = async (id, season) => {
    await rememberTeam({ id, season }, { home });
    const { entries } = JSON.parse((await run('league 5 --draws 10 --json')).stdout);
    return entries.filter(({ you }) => you).map(({ entry }) => entry);
  };
  expect(await yoursWith(13, '2026-27')).toEqual([13]);
  expect(await yoursWith(13, '2025-26')).toEqual([]);
  expect(await yoursWith(99, '2026-27')).toEqual([]);
});

describe('who is left out, and which matches are seen', () => {
  const LEFT_OUT = [
    { entry: 12, why: 'unfetched' },
    { entry: 21, why: 'new' },
  ];
  const withFaults = async () => {
    const league = await aLeague();
    league.feed.replies[PICKS] = 503;
    league.feed.replies[TABLE].new_entries.results = [NEWCOMER];
    return league;
  };

  test('is in the text and the JSON', async () => {
    const { run } = await withFaults();
    const { stdout } = await run('league 5 --team 13');
    for (const words of ['1 of 2 matches', 'Vice (HTTP 503)', 'Latecomers', 'number 3 of 3, 23 points off the top'])
      expect(stdout).toContain(words);
    const json = JSON.parse((await run('league 5 --json')).stdout);
    expect(json).toMatchObject({ leftOut: LEFT_OUT, matchesSeen: { toCome: [23] } });
  });

  test('is in the dashboard, which tries the rival again', async () => {
    const { feed } = await withFaults();
    const { call, get } = await serve({ urls: feed.urls, now: SATURDAY_NIGHT });
    await call('POST', 'fpl/sync', { leagueId: 5 });
    const first = await get('fpl/league');
    expect(first).toMatchObject({ leftOut: LEFT_OUT, matchesSeen: { gameweek: 2 } });
    expect(first.assumptions.join()).toMatch(/1 of 2 matches.*Vice \(HTTP 503\).*Latecomers/);
    expect(first.entries.find(({ entry }) => entry === 11).history.map(({ total }) => total)).toEqual([50, 120]);
    feed.replies = leagueReplies();
    expect((await get('fpl/league')).entries).toHaveLength(4);
  });
});
