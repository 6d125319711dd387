import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { browserPath, buildPage, findings, launchBrowser, settled, visit } from './support/browser.ts';
import { serve } from './support/dashboard.ts';
import { SATURDAY_NIGHT, startLeagueFeed } from './support/invented-league.ts';

const PHONE = { width: 360, height: 800 };

describe.skipIf(!browserPath)('the Live view in Chromium, on a phone', () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serve>>;

  beforeAll(async () => {
    const { urls } = await startLeagueFeed();
    [browser, server] = await Promise.all([launchBrowser(), serve({ page: buildPage(), urls, now: SATURDAY_NIGHT })]);
    await server.call('POST', 'fpl/sync', { teamId: 12, leagueId: 5 });
  });
  afterAll(() => browser?.close());

  test('opens during a gameweek, refreshes by itself, and keeps its scores when that fails', async () => {
    const { page, faults } = await visit(browser, server.url);
    await page.setViewportSize(PHONE);
    await page.getByRole('heading', { level: 1, name: 'Gameweek 2 live' }).waitFor();
    const points = () => page.locator('.stat strong').first().textContent();
    expect(await points()).toBe('81');
    await page.getByText('Player 13, your vice-captain, takes the armband: certain.').waitFor();
    await page.getByText('1. Vice (you)').waitFor();
    expect(faults).toEqual([]);

    const report = await server.get('fpl/live?league=5');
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
    await page.close();
  });

  test("fits the demo's match day, with a league and a head-to-head match", async () => {
    const { page, faults } = await visit(browser, `${server.url}demo/fpl/live`);
    expect(await findings(page)).toEqual([]);
    await page.setViewportSize(PHONE);
    expect(await page.locator('.live-players li').count()).toBe(15);
    const hidden =
      '[...document.querySelectorAll(".scroller")].filter((each) => each.scrollWidth > each.clientWidth).length';
    expect(await page.evaluate(hidden)).toBe(0);
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
    await page.getByLabel('Your leagues').selectOption({ label: 'Demo Duels (head-to-head)' });
    await page.getByRole('heading', { name: 'Against Mock Athletic' }).waitFor();
    expect([await page.evaluate(hidden), faults]).toEqual([0, []]);
  });
});
