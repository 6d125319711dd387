import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { browserPath, buildPage, findings, launchBrowser, settled, visit } from './support/browser.ts';
import { serve } from './support/dashboard.ts';
import { f1Handler } from './support/f1-server.ts';
import { RECORDED_AT, startFplServer } from './support/fpl-server.ts';
import { SATURDAY_NIGHT, startLeagueFeed } from './support/invented-league.ts';
import { hasRecordings } from './support/recorded.ts';

const MARKUP = '<img src=x>';
const PHONE = { width: 360, height: 640 };

const SPLIT = { points: -6, decisions: 1.5, luck: -7.5 };
const WEEK = { points: 44, expectedPoints: 50.5, hit: 0, gap: { ...SPLIT, parts: { captain: SPLIT }, unexplained: 0 } };
const REVIEW = {
  team: { id: 1, name: 'Demo Wanderers' },
  season: '2025-26',
  gameweeks: [{ ...WEEK, gameweek: 1, teamNews: false }],
  total: { ...WEEK, gameweeks: 1, netPoints: 44, advicePoints: 50 },
  notes: [],
};

const press = (page: Page, name) => page.getByRole('button', { name, exact: true }).first().click();
const squadOf = (page: Page) => page.locator('.plate > b, .token b').allTextContents();
const captainOf = (page: Page) => page.locator('.pick:has([title$="aptain"].bright)');
const choices = (page: Page) => page.getByRole('list', { name: 'Players to choose from' }).getByRole('button');
const howSure = (page: Page) => page.locator('.stat', { hasText: 'that it beats rolling' }).locator('dd').textContent();

async function follow(page: Page, name) {
  await page.getByRole('link', { name, exact: true }).first().click();
}

/** Follows a tab, and waits for the heading of its view. */
async function open(page: Page, tab, heading = tab) {
  await follow(page, tab);
  await page.getByRole('heading', { level: 1, name: heading }).waitFor();
  await settled(page);
}

/** Does something, and waits for the plan that follows from it. */
async function replan(page: Page, act: () => Promise<unknown>) {
  await Promise.all([page.waitForResponse(/\/advice\?/), act()]);
  await settled(page);
}

/** The size of each script that the page has loaded, as the server sent it. */
function scriptSizes(page: Page) {
  return page.evaluate<number[]>(`performance.getEntriesByType('resource')
    .filter(({ name }) => name.endsWith('.js')).map(({ encodedBodySize }) => encodedBodySize)`);
}

describe.skipIf(!browserPath)('the dashboard in Chromium (skipped without one on the PATH or in CHROMIUM)', () => {
  let browser: Browser;
  let built: string;
  let server: Awaited<ReturnType<typeof serve>>;

  beforeAll(async () => {
    built = buildPage();
    [browser, server] = await Promise.all([launchBrowser(), serve({ page: built })]);
    // Short plans keep the tests quick.
    const { fpl, f1 } = await server.get('state?demo=true');
    await server.call('PUT', 'fpl/settings?demo=true', { ...fpl, horizon: 3 });
    await server.call('PUT', 'f1/settings?demo=true', { ...f1, horizon: 2 });
  });
  // A page that stays open goes on asking the server for its state.
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(() => browser?.close());

  test('FPL, from the first run to an edited plan', async () => {
    const { page, faults } = await visit(browser, server.url);
    expect(await findings(page)).toEqual([]);
    await page.getByLabel('Team id').fill('my team');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').textContent()).toContain('no team id');

    await page.setViewportSize(PHONE);
    await follow(page, 'Try the demo');
    await page.getByText('Gameweek 22', { exact: true }).waitFor();
    expect(await squadOf(page)).toHaveLength(15);
    expect(await howSure(page)).toMatch(/^[5-9]\d%that it beats/);
    expect(await page.locator('.why').textContent()).toContain('should score');
    for (const part of ['.deadline', 'h1', '.moves .shirt', '.stat:has-text("Against rolling")', '.armband-holder']) {
      const { y, height } = await page.locator(part).last().boundingBox();
      expect(y + height, `${part} is on a phone's first screen`).toBeLessThan(PHONE.height);
    }
    const script = (await scriptSizes(page)).reduce((sum, size) => sum + size);
    expect(script).toBeGreaterThan(0);
    expect(script).toBeLessThan(250_000);
    const shortlist = page.getByRole('region', { name: 'The captain shortlist' });
    await shortlist.getByRole('columnheader', { name: 'EO' }).waitFor();
    const captain = await captainOf(page).locator('.plate > b').textContent();
    expect(await shortlist.locator('.marked').textContent()).toMatch(new RegExp(`^${captain}.*%.*%.*%$`));
    expect(await findings(page)).toEqual([]);

    await press(page, 'Plan 2');
    await page.reload();
    await page.getByRole('heading', { level: 1, name: /^Alternative/ }).waitFor();
    const plans = await page.getByRole('list', { name: 'Plans' }).getByRole('listitem').count();

    await open(page, 'Plan', 'The plan');
    // A few scenarios keep the test quick.
    await page.route(/\/confidence\?/, (route) => route.continue({ url: `${route.request().url()}&scenarios=2` }));
    await press(page, 'Test the moves');
    const tested = page.getByRole('region', { name: 'The moves over 2 forecasts' });
    await tested.waitFor();
    expect(await tested.locator('tbody tr').count()).toBe(plans);

    await page.getByLabel('Find a player to edit').fill(captain);
    await replan(page, () =>
      page
        .getByRole('button', { name: `Ban ${captain}` })
        .first()
        .press('Space'),
    );
    expect(await page.locator('.squad-grid').textContent()).not.toContain(captain);
    expect(await page.locator('.costs li').textContent()).toMatch(new RegExp(`^Ban ${captain} \\d+\\.\\d points$`));
    expect(await tested.count()).toBe(0);
    expect(await findings(page)).toEqual([]);
    await replan(page, () => press(page, 'Clear edits'));

    await press(page, 'Set a move or chip in GW24');
    await page.getByRole('list', { name: 'Your squad' }).getByRole('button').first().click();
    const keeper = (await choices(page).last().textContent()).split(' ')[0];
    await replan(page, () => choices(page).last().click());
    expect(await page.locator('.weeks > li').last().textContent()).toMatch(new RegExp(`Set by you.*In${keeper}`));

    const { players } = await server.get('fpl/players?demo=true');
    const star = players.findLast(({ status, price, total }) => status === 'a' && price <= 50 && total > 0);
    const buffer = Buffer.from(`Name,Team,22_Pts\n${star.fullName},${star.club},30\n${MARKUP},None,1`);
    await replan(page, () => page.getByRole('button', { name: /^Remove: / }).click());
    await replan(page, () =>
      page.locator('[type=file]').setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer }),
    );
    expect(await page.locator('.weeks .facts').first().textContent()).toContain(`Captain${star.name}`);
    expect(await page.locator('details', { hasText: 'left out' }).textContent()).toContain(MARKUP);
    await replan(page, () => press(page, 'Remove the file'));
    expect([faults, server.feed.requests]).toEqual([[], []]);
  });

  test("a manager's own move: tried from the pitch by keyboard, refused, made and undone", async () => {
    const { page, faults } = await visit(browser, `${server.url}demo/fpl`);
    const keeper = page.locator('.pick').first();
    await keeper.press('Enter');
    await choices(page).first().waitFor();
    expect(await findings(page)).toEqual([]);
    await page.keyboard.press('Escape');
    expect(await keeper.evaluate((element) => element.matches(':focus'))).toBe(true);
    await page.keyboard.press('Enter');
    const coming = (await choices(page).first().textContent()).split(' ')[0];
    await choices(page).first().press('Enter');
    await page.locator('.stat', { hasText: 'Behind the best' }).waitFor();

    await press(page, 'Try a move');
    await page.getByRole('list', { name: 'Your squad' }).getByRole('button').last().click();
    const { squad, players } = await server.get('fpl/players?demo=true');
    const forwards = players.filter(({ id, position }) => position === 'FWD' && !squad.includes(id));
    await page
      .getByLabel('Search by name or club')
      .fill(forwards.toSorted((one, other) => other.price - one.price)[0].name);
    const [short] = /£\d+\.\dm short/.exec(await choices(page).first().textContent());
    await choices(page).first().click();
    expect(await page.locator('.ideas .problem').textContent()).toContain(short);
    expect(await findings(page)).toEqual([]);

    await replan(page, () => press(page, 'I have done this'));
    expect(await page.locator('.done').textContent()).toContain(`→ ${coming}`);
    await open(page, 'Change or undo', 'Demo Wanderers');
    const held = page.getByRole('region', { name: "Your squad's prices" });
    expect(await held.textContent()).toContain(coming);
    await page.getByLabel('Bank now, £m').fill('3.3');
    await replan(page, () => press(page, 'Save'));
    expect(await page.locator('.stat', { hasText: 'Bank' }).textContent()).toBe('Bank£3.3m');
    expect(await findings(page)).toEqual([]);
    await replan(page, () => press(page, 'Clear all'));
    expect(await held.textContent()).not.toContain(coming);
    expect(faults).toEqual([]);

    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'mine.json', mimeType: 'text/plain', buffer: Buffer.from('{}') });
    expect(await page.getByRole('alert').textContent()).toContain('mine.json');
  });

  test("FPL's players, prices, season, fixtures and league", async () => {
    const { page, faults } = await visit(browser, `${server.url}demo/fpl/players?position=GKP`);
    expect(await findings(page)).toEqual([]);
    const column = (place) => page.locator(`tbody tr > :nth-child(${place})`).allTextContents();
    await press(page, 'Price');
    const prices = (await column(2)).map((price) => Number(price.slice(1, -1)));
    expect(prices).toEqual(prices.toSorted((one, other) => other - one));
    expect((await column(1)).every((name) => name.includes('GKP'))).toBe(true);
    const name = await page.locator('tbody a').last().textContent();
    await page.getByLabel('Search by name or club').pressSequentially(name.toUpperCase());
    expect((await column(1)).length).toBeLessThan(prices.length);
    expect((await column(1)).join()).toContain(name);

    await page.getByLabel('Search by name or club').clear();
    await press(page, 'Total');

    await page.locator('tbody a').first().click();
    await page.getByRole('heading', { name: 'What he might score' }).waitFor();
    expect(await findings(page)).toEqual([]);
    const expected = page.locator('.stat', { hasText: 'Expected points' }).locator('strong');
    expect(Number(await expected.textContent())).toBeGreaterThan(2);
    await page.getByLabel(/^Minutes a match/).fill('0');
    await replan(page, () => page.keyboard.press('Enter'));
    expect(await expected.textContent()).toBe('0.0');

    await open(page, 'Compare', 'Compare two players');
    await press(page, 'Choose a player');
    await choices(page).first().click();
    expect(await page.getByRole('row', { name: /xMins/ }).first().textContent()).toMatch(/^0xMins[1-9]\d$/);

    await open(page, 'Prices');
    expect(await page.getByRole('region', { name: "Your players' prices" }).locator('tbody tr').count()).toBe(15);

    // A real review plans every past week, which is too slow for here.
    await page.route(/\/review\?/, (route) => route.fulfill({ json: REVIEW }));
    await open(page, 'My season');
    expect(await page.getByRole('row', { name: /^Captain/ }).textContent()).toBe('Captain-6+1.5-7.5');
    expect(await page.getByRole('row', { name: /^GW1/ }).textContent()).toMatch(/No team news44.*50\.5-6/);

    await open(page, 'Fixtures');
    expect(await findings(page)).toEqual([]);
    expect(await column(1)).toHaveLength(20);

    await open(page, 'League', 'Demo League');
    expect(await findings(page)).toEqual([]);
    expect(await page.locator('tr.marked').textContent()).toContain('Demo Wanderers (you)');
    expect(faults).toEqual([]);
  });

  test('Live opens during a gameweek, refreshes by itself, and keeps its scores when that fails', async () => {
    const { urls } = await startLeagueFeed();
    const { url, call, get } = await serve({ page: built, urls, now: SATURDAY_NIGHT });
    await call('POST', 'fpl/sync', { teamId: 12, leagueId: 5 });
    const { page, faults } = await visit(browser, url);
    await page.setViewportSize(PHONE);
    await page.getByRole('heading', { level: 1, name: 'Gameweek 2 live' }).waitFor();
    const points = () => page.locator('.stat strong').first().textContent();
    expect(await points()).toBe('81');
    await page.getByText('Player 13, your vice-captain, takes the armband: certain.').waitFor();
    await page.getByText('1. Vice (you)').waitFor();
    expect(faults).toEqual([]);

    const report = await get('fpl/live?league=5');
    const changes = [{ at: report.asOf, text: 'Goal: C3 1-0 C4.' }];
    const replies = [report, { ...report, points: 85, changes }].map((each) => ({ ...each, refreshAt: report.asOf }));
    await page.route('**/api/fpl/live?*', (route) =>
      replies.length > 0 ? route.fulfill({ json: replies.shift() }) : route.abort(),
    );
    await page.clock.install();
    await page.reload();
    await settled(page);
    await page.clock.fastForward('01:01');
    await page.getByText('Goal: C3 1-0 C4.').waitFor();
    await page.clock.fastForward('01:01');
    expect(await page.getByRole('alert').textContent()).toContain('these are the last scores');
    expect(await points()).toBe('85');
  });

  test("Live fits the demo's match day, with a league and a head-to-head match", async () => {
    const { page, faults } = await visit(browser, `${server.url}demo/fpl/live`);
    expect(await findings(page)).toEqual([]);
    await page.setViewportSize(PHONE);
    expect(await squadOf(page)).toHaveLength(15);
    await page.getByRole('radio', { name: 'Details' }).check();
    expect(await page.locator('.live-players li').count()).toBe(15);
    const hidden =
      '[...document.querySelectorAll(".scroller")].filter((each) => each.scrollWidth > each.clientWidth).length';
    expect(await page.evaluate(hidden)).toBe(0);
    await page.getByLabel('Your leagues').selectOption({ label: 'Demo Duels (head-to-head)' });
    await page.getByRole('heading', { name: 'Against Mock Athletic' }).waitFor();
    expect([await page.evaluate(hidden), faults]).toEqual([0, []]);
  });

  test('F1, from a picked team to an edited plan', async () => {
    const { page, faults } = await visit(browser, `${server.url}demo/f1/team`);
    expect(await findings(page)).toEqual([]);
    const save = page.getByRole('button', { name: 'Save team' });
    const drivers = page.getByRole('group', { name: 'Drivers' });
    await drivers.getByRole('checkbox', { checked: true }).last().click();
    expect(await save.isDisabled()).toBe(true);
    await drivers.getByRole('checkbox').first().check();
    // A real team can have grown past the budget, until the manager says what that is.
    expect(await page.locator('.budget').textContent()).toContain('Budget raised from');
    expect(await save.isDisabled()).toBe(false);
    await page.getByLabel('Budget, $m').fill('100');
    expect(await page.locator('.budget').textContent()).toContain('Over budget');
    expect(await save.isDisabled()).toBe(true);
    await page.getByLabel('Budget, $m').fill('140');
    await page.getByLabel('Limitless').check();
    await replan(page, () => save.click());
    await page.getByText('a budget of $140.0m').waitFor();
    expect(await findings(page)).toEqual([]);
    expect(await page.getByRole('region', { name: 'What each chip would gain' }).textContent()).not.toContain(
      'Limitless',
    );

    const advised = await squadOf(page);
    expect(await page.locator('.moves > li').count()).toBeGreaterThan(0);
    expect(await howSure(page)).toMatch(/%that it beats rolling$/);
    await replan(page, () => press(page, 'I have done this'));
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toContain('No further move');
    expect(await page.locator('.moves > li').count()).toBe(0);
    expect((await squadOf(page)).sort()).toEqual(advised.sort());

    for (const [tab, heading] of [['Best teams'], ['Forecast'], ['Results', /^2026/]]) {
      await open(page, tab, heading);
      expect(await findings(page)).toEqual([]);
    }
    await open(page, 'Best teams');
    expect(await page.getByLabel('Budget, $m').inputValue()).toBe('140.0');
    expect(faults).toEqual([]);
  });

  test("F1's second team, with a ban, a what-if and a move of its own", async () => {
    const { f1 } = await server.get('state?demo=true');
    const { page, faults } = await visit(browser, `${server.url}demo/f1/team?add=1&pick=3-8-11-15-20-103-106`);
    await page.getByLabel('Name').fill('Reserves');
    await replan(page, () => page.keyboard.press('Enter'));
    expect(await page.getByRole('radio', { name: 'Reserves' }).isChecked()).toBe(true);

    await page.getByLabel('Driver or constructor').selectOption('3');
    await replan(page, () => page.getByRole('button', { name: 'Ban', exact: true }).press('Enter'));
    await replan(page, () => page.getByLabel('The race is wet').press('Space'));
    await page.getByText('Assumed for round 9: a wet race.').waitFor();
    expect(await page.locator('.why').textContent()).toContain('Your controls (Ban ');
    expect(await findings(page)).toEqual([]);

    await open(page, 'Try a move');
    await page.locator('.seats').getByRole('combobox').first().selectOption('19');
    await press(page, 'Try it');
    await page.getByRole('heading', { level: 1, name: /^Your move: / }).waitFor();
    expect(await findings(page)).toEqual([]);
    await replan(page, () => press(page, 'I have done this'));
    const { team, moreTeams } = (await server.get('state?demo=true')).f1;
    expect([team, moreTeams[0].bans, moreTeams[0].drivers.includes(19), faults]).toEqual([f1.team, [3], true, []]);
  });

  test('the track record can be cancelled, and keeps its result', async () => {
    const { page, faults } = await visit(browser, `${server.url}demo/record`);
    // The bar of jobs has gone to rest by the time that anyone presses the button.
    await settled(page);
    await page.waitForLoadState('networkidle');
    await press(page, 'Run the backtest');
    await press(page, 'Cancel: Backtesting FPL');
    expect(await page.getByRole('alert').textContent()).toContain('cancelled');

    await page.getByRole('radio', { name: 'F1' }).check();
    await press(page, 'Run the backtest');
    await page.getByRole('heading', { name: 'Constructors' }).waitFor();
    await page.reload();
    await page.locator('.chart svg').nth(3).waitFor();
    expect(await findings(page)).toEqual([]);
    expect(faults).toEqual([]);
  });

  test.skipIf(!hasRecordings)("a first run fetches an FPL team, and the feed's names and news stay text", async () => {
    const feed = await startFplServer('2025-26-gw14-final');
    feed.tamper = (path, body) => {
      if (path.startsWith('/data/')) return { status: 404 };
      if (!path.includes('bootstrap')) return undefined;
      const bootstrap = JSON.parse(String(body));
      for (const player of bootstrap.elements) Object.assign(player, { web_name: MARKUP, news: MARKUP });
      return { body: JSON.stringify(bootstrap) };
    };
    const { url } = await serve({ page: built, urls: feed.urls, now: Date.parse(RECORDED_AT['2025-26-gw14-final']) });
    const { page, faults } = await visit(browser, url);
    await page.getByLabel('Team id').fill('https://fantasy.premierleague.com/entry/1001/event/14');
    expect(feed.requests).toEqual([]);
    await press(page, 'Fetch my team');
    await page.locator('.pick').first().waitFor();
    expect(await squadOf(page)).toEqual(Array(15).fill(MARKUP));
    await page.locator('.pick').first().click();
    await page.locator('dialog .warning', { hasText: MARKUP }).waitFor();
    expect([await page.locator('main img').count(), faults]).toEqual([0, []]);
    await feed.close();
  });

  test.skipIf(!hasRecordings)('a first run fetches the F1 prices, and plans for the team that is picked', async () => {
    const { url, feed } = await serve({ page: built, now: Date.parse('2026-06-03T12:00:00Z') });
    feed.handler = f1Handler();
    const { page, faults } = await visit(browser, url);
    await press(page, 'Pick my team');
    await page.getByRole('heading', { name: 'Your F1 team' }).waitFor();
    await open(page, 'Best teams');
    await follow(page, 'Open in the picker: team 2');
    await replan(page, () => press(page, 'Save team'));
    await page.goto(url);
    await page.getByText('Round 6: Monaco Grand Prix', { exact: true }).waitFor();
    expect([(await squadOf(page)).length, faults]).toEqual([7, []]);
  });
});
