import { afterEach, describe, expect, test, vi } from 'vitest';
import { PitchwallError } from '../src/errors.ts';
import { openFpl } from '../src/fpl/data/feeds/open.ts';
import { followGameweek, LiveTracker, liveGameweek } from '../src/fpl/live/follow.ts';
import { HOUR, MINUTE } from '../src/time.ts';
import { afterFile } from './support/clean-up.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { leagueReplies, SATURDAY_NIGHT, startLeagueFeed } from './support/invented-league.ts';
import { scratchFolder } from './support/scratch.ts';

// In the invented league, player n scores n. Starter 9 has missed Saturday's match, and the even players play on Sunday.
const SUNDAY_KICKOFF = Date.parse('2026-08-30T14:00:00Z');
const SO_FAR = 1 + 3 + 5 + 11 + 13 + 15 + 7;

afterEach(() => vi.useRealTimers());

async function setUp(now = SATURDAY_NIGHT) {
  const feed = await startLeagueFeed();
  const home = scratchFolder();
  const run = (args, at = now) =>
    pitchwall(`fpl live --home ${home} --now ${new Date(at).toISOString()} ${args}`, feed.env);
  const json = async (args, at = now) => JSON.parse((await run(`${args} --json`, at)).stdout);
  return { feed, home, run, json };
}

/** A source on the machine's clock, which the test moves. */
function openAt(now, feed) {
  vi.useFakeTimers({ toFake: ['Date'], now, shouldAdvanceTime: true });
  const source = openFpl({ home: scratchFolder(), urls: feed.urls, requestsPerSecond: Infinity, onWarning: () => {} });
  afterFile(() => source.close());
  return source;
}

/** Sunday's match at this minute, in which player 14 may have scored. */
function playSunday(feed, minutes, goals = 0) {
  Object.assign(
    feed.replies.fixtures.find(({ id }) => id === 23),
    { started: true, team_h_score: goals, team_a_score: 0 },
  );
  for (const player of feed.replies['event/2/live'].elements.filter(({ id }) => id % 2 === 0)) {
    const goals_scored = player.id === 14 ? goals : 0;
    player.stats = { minutes, starts: 1, goals_scored, total_points: 1 + 4 * goals_scored };
  }
}

describe('fpl live', () => {
  test('scores a team and its league from their picks', async () => {
    const { json } = await setUp();
    const report = await json('--team 11 --league 5');
    expect(report).toMatchObject({ gameweek: 2, state: 'waiting', points: SO_FAR + 15, toPlay: 4, total: 120 });
    // Defender 4 stands before 9 in the line-up, and may yet be absent too.
    expect(report.pendingSubstitutions).toMatchObject([{ out: 9, in: 7, certain: false, comesOn: true }]);
    expect(report.expectedPoints).toBeGreaterThan(report.points);
    expect(report.league.entries.map(({ entry, points, total, rank }) => [entry, points, total, rank])).toEqual([
      [12, SO_FAR + 26, 131, 1],
      [11, SO_FAR + 15, 120, 2],
      [14, SO_FAR + 1, 106, 3],
      [13, SO_FAR, 97, 4],
    ]);
    expect(report.league.entries[0].captain).toMatchObject({ id: 13, vice: true, certain: true });
    expect(report.league.entries.reduce((sum, { topChance }) => sum + topChance, 0)).toBeCloseTo(1);
    expect(report.league.helping[0]).toMatchObject({ id: 15, effective: 1, yours: 2, swing: 15 });
    expect(report.league.hurting[0]).toMatchObject({ id: 13, yours: 1 });
    expect((await json('--league 5')).league.entries).toHaveLength(4);
  });

  test('keeps the last scores when the feed fails, and has them offline', async () => {
    const { feed, run, json } = await setUp(SUNDAY_KICKOFF + 10 * MINUTE);
    playSunday(feed, 10, 1);
    const { points } = await json('--team 11');
    expect(points).toBe(SO_FAR + 15 + 8);
    const later = SUNDAY_KICKOFF + 15 * MINUTE;
    feed.replies['event/2/live'] = '"The game is being updated."';
    const { stdout } = await run('--team 11', later);
    expect(stdout.replace(/\s+/g, ' ')).toMatch(/78 points.*refresh failed.*being updated.*5 minutes old/);
    feed.requests.length = 0;
    expect(await json('--team 11 --offline', later)).toMatchObject({ points, state: 'playing', failure: null });
    expect(feed.requests).toEqual([]);
  });

  test('shows the last gameweek when the season has no deadline left', async () => {
    const { feed, run } = await setUp(SUNDAY_KICKOFF + 5 * HOUR);
    feed.replies = leagueReplies({ sundayIsOver: true });
    feed.replies['bootstrap-static'].events.length = 2;
    feed.replies.fixtures.length = 4;
    const { stdout } = await run('--team 11 --league 5 --follow');
    expect(stdout).toContain('106 points');
    expect(stdout).toMatch(/You are number \d\. The gameweek's top score is \d+, by \w+/);
    expect(stdout).not.toMatch(/chance|Tops GW/);
    expect(stdout).toContain('Player 7 comes on for Player 9: certain.');
    expect(stdout.replace(/\s+/g, ' ')).toContain('The season is over.');
  });

  test('lists leagues, and finds a head-to-head opponent by the name of one, on any page', async () => {
    const { feed, run, json } = await setUp();
    const pairing = (event, one, other) => ({ event, entry_1_entry: one, entry_2_entry: other, entry_1_name: 'Rival' });
    Object.assign(feed.replies, {
      'entry/11': { leagues: { classic: [{ id: 5, name: 'The Office' }], h2h: [{ id: 6, name: 'Duels' }] } },
      'leagues-h2h/6/standings': { league: { name: 'Duels' } },
      'leagues-h2h-matches/league/6': { has_next: true, results: [pairing(1, 11, 14), pairing(2, 12, null)] },
      'leagues-h2h-matches/league/6?event=2&page=2': { has_next: false, results: [pairing(2, 13, 11)] },
    });
    expect((await run('--team 11')).stdout).toMatch(/The Office +--league 5\n +Duels +--h2h 6/);
    expect((await run('--team 11 --league office')).stdout).toMatch(/Your other leagues\n.*\n +Duels +--h2h 6/);
    const { match } = (await json('--team 11 --h2h duel')).h2h;
    expect(match).toMatchObject({ opponent: { entry: 13, name: 'Rival', hitPoints: 8 }, lead: 23 });
    expect(match.differences.map(({ id }) => id)).toEqual([15, 14]);
    expect(match.winChance).toBeGreaterThan(0.9);
    expect((await json('--team 12 --h2h 6')).h2h.note).toContain('average');
    expect((await json('--team 14 --h2h 6')).h2h.note).toContain('no match');
    expect((await run('--team 11 --league pub')).stderr).toContain('called "pub". Yours are The Office (5).');
    expect((await run('--team 11 --league 6')).stderr).toContain('Give it as --h2h');
    expect((await run('--team 11 --h2h 7')).stderr).toContain('no head-to-head league 7');
    expect((await run('--league 5 --h2h 6')).stderr).toContain('--team: no team is given');
  });

  test('has a gameweek in play in the demo', async () => {
    const report = JSON.parse((await pitchwall('fpl live --demo --h2h 2 --json')).stdout);
    expect(new Set(report.matches.map(({ state }) => state))).toEqual(new Set(['over', 'playing', 'toCome']));
    expect([report.league.entries.length, report.h2h.match.opponent.entry]).toEqual([8, 2]);
    expect(report.substitutions).toMatchObject([{ out: report.players[1].id, certain: true }]);
  });
});

test('a tracker polls only during a match, once a minute, with two requests, and says what changed', async () => {
  const feed = await startLeagueFeed();
  const matchDay = openAt(SUNDAY_KICKOFF - 30 * MINUTE, feed).matchDay();
  const tracker = new LiveTracker({ team: 11, league: 5 });
  const refreshAt = async (minute) => {
    vi.setSystemTime(SUNDAY_KICKOFF + minute * MINUTE);
    feed.requests.length = 0;
    const report = await tracker.refresh(matchDay);
    return { ...report, news: report.changes.map(({ text }) => text), requests: [...feed.requests] };
  };
  expect((await refreshAt(-30)).refreshAt).toBe(SUNDAY_KICKOFF);
  expect((await refreshAt(-5)).requests).toEqual([]);
  playSunday(feed, 5);
  expect((await refreshAt(5)).news).toContain('Kick-off: C3 v C4.');
  playSunday(feed, 6, 1);
  expect((await refreshAt(5.5)).requests).toEqual([]);
  const scored = await refreshAt(6.5);
  expect(scored.requests).toEqual(['/api/fixtures/?event=2', '/api/event/2/live/']);
  expect(scored.news.slice(0, 2)).toEqual(['Goal: C3 1-0 C4.', 'Player 14: goal +4.']);
  feed.replies.fixtures = 503;
  expect(await refreshAt(8)).toMatchObject({
    points: scored.points,
    failure: expect.stringContaining('503'),
    requests: { length: 1 },
  });
  feed.replies = leagueReplies({ sundayIsOver: true });
  const over = await refreshAt(120);
  expect(over).toMatchObject({ state: 'provisional', failure: null, refreshAt: over.next.deadline });

  // The next gameweek's picks are read at its deadline, and that can fail too.
  vi.setSystemTime(over.next.deadline + MINUTE);
  const stale = await tracker.refresh({ ...matchDay, entry: () => Promise.reject(new PitchwallError('No answer.')) });
  expect(stale).toMatchObject({ points: over.points, failure: 'No answer.', refreshAt: stale.asOf + MINUTE });
});

test('following stops at a signal, and a source without a match day counts the matches that are over', async () => {
  const source = openAt(SATURDAY_NIGHT, await startLeagueFeed());
  const stop = new AbortController();
  const points = [];
  for await (const report of followGameweek(source, { team: 11, signal: stop.signal })) {
    points.push(report.points);
    setTimeout(() => stop.abort(), 10);
  }
  expect(points).toEqual([SO_FAR + 15]);
  expect((await liveGameweek({ ...source, matchDay: undefined }, { team: 11 })).points).toBe(SO_FAR + 15);
});

test("the API gives the command's report, and says that a gameweek is in play", async () => {
  const { feed, json } = await setUp();
  const server = await serve({ urls: feed.urls, now: SATURDAY_NIGHT });
  expect((await server.call('GET', 'fpl/live')).body.field).toBe('team');
  expect((await server.call('POST', 'fpl/sync', { teamId: 11 })).body.data.inPlay).toBe(true);
  expect(await server.get('fpl/live?league=5')).toEqual(await json('--team 11 --league 5'));
});
