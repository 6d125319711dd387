import { expect, onTestFinished, test } from 'vitest';
import { InputError } from '../src/errors.ts';
import { openFpl } from '../src/fpl/index.ts';
import { DAY } from '../src/time.ts';
import { SATURDAY_NIGHT, startLeagueFeed } from './support/invented-league.ts';
import { scratchFolder } from './support/scratch.ts';

async function aFeed() {
  const [feed, home] = [await startLeagueFeed(), scratchFolder()];
  const open = (now = SATURDAY_NIGHT) => {
    const source = openFpl({ home, now, urls: feed.urls, requestsPerSecond: Infinity, onWarning: () => {} });
    onTestFinished(() => source.close());
    return source;
  };
  return { feed, open };
}

test('an id may be text or an address, and one season needs no list', async () => {
  const source = (await aFeed()).open();
  expect((await source.entry(' 11')).id).toBe(11);
  expect((await source.entry('https://fantasy.premierleague.com/entry/12/event/2')).id).toBe(12);
  expect((await source.league('5')).id).toBe(5);
  expect((await source.archive('2026-27')).seasons).toHaveLength(1);
});

test.each([
  ...[undefined, null, 1.5, -1, 'mine', {}, Symbol('id')].flatMap((id) => [
    ['entry', id, 'team'],
    ['league', id, 'league'],
  ]),
  ['archive', 2026, 'seasons'],
  ['sync', 11, 'options'],
  ['sync', { team: 'mine' }, 'team'],
  ['sync', { seasons: -1 }, 'seasons'],
])('%s(%o) is refused before any request', async (method, argument, field) => {
  const { feed, open } = await aFeed();
  const error = await open()
    [method](argument)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect([error.field, feed.requests]).toEqual([field, []]);
});

test('a rival without a history gets the final total of a week that was stored in play, in one request', async () => {
  const { feed, open } = await aFeed();
  const inPlay = feed.replies['entry/11/event/2/picks'];
  const serve = (event, points, total_points) => {
    const entry_history = { ...inPlay.entry_history, event, points, total_points };
    feed.replies[`entry/11/event/${event}/picks`] = { ...inPlay, entry_history };
  };
  const totalsAfter = async (days) => {
    feed.requests.length = 0;
    const { members } = await open(SATURDAY_NIGHT + days * DAY).league(5);
    return members[0].weeks.map(({ totalPoints }) => totalPoints);
  };
  const weeksAsked = () => feed.requests.flatMap((path) => /entry\/11\/event\/(\d+)/.exec(path)?.[1] ?? []);
  feed.replies['entry/11/history'] = 404;
  serve(1, 50, 50);
  expect(await totalsAfter(0)).toEqual([50, 53]);

  serve(2, 70, 120);
  serve(3, 5, 125);
  expect([await totalsAfter(7), weeksAsked()]).toEqual([
    [50, 120, 125],
    ['3', '2'],
  ]);
  expect([await totalsAfter(8), weeksAsked()]).toEqual([[50, 120, 125], ['3']]);
});
