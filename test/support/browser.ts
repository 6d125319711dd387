import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import axe from 'axe-core';
import { type Browser, chromium, type Page } from 'playwright-core';
import { scratchFolder } from './scratch.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** `CHROMIUM`, or the first on the PATH. Undefined without one. */
export const browserPath: string | undefined =
  process.env.CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);

export function launchBrowser(): Promise<Browser> {
  const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((part) => `--disable-${part}`);
  return chromium.launch({ executablePath: browserPath, args: [...off, '--no-first-run'] });
}

/** Builds the page as it ships, and gives its folder. */
export function buildPage(): string {
  const folder = scratchFolder();
  const vite = [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', 'web', '--outDir', folder];
  execFileSync(process.execPath, vite, { cwd: ROOT, env: { ...process.env, NODE_ENV: 'production' } });
  return folder;
}

/** Opens a page. `faults` gathers its console errors, and its requests to other hosts, which are stopped. */
export async function visit(browser: Browser, url: string): Promise<{ page: Page; faults: string[] }> {
  // A spinner that turns while the server works would take its processor.
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, reducedMotion: 'reduce' });
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.route(
    ({ origin }) => origin !== new URL(url).origin,
    (route) => {
      faults.push(`Asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  return { page, faults };
}

/** Waits until the view has its data, and none of it is being replaced. */
export async function settled(page: Page): Promise<void> {
  await page.locator('main:has(h1):not(:has(.waiting, [aria-busy="true"]))').waitFor();
}

/** The markup is the same in every width and theme, so only these need a second run. */
const RULES_OF_STYLE = ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable'];

/** Serious and critical accessibility findings, and sideways scrolling: at a phone's width and dark, then wide and light. */
export async function findings(page: Page): Promise<string[]> {
  await settled(page);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const found: string[] = [];
  for (const [width, colorScheme, runOnly] of [
    [360, 'dark', undefined],
    [1200, 'light', RULES_OF_STYLE],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const options = JSON.stringify({ runOnly, resultTypes: ['violations'], preload: false });
    const violations = await page.evaluate<axe.Result[]>(`axe.run(${options}).then(({ violations }) => violations)`);
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical') found.push(`${width}px, ${id}: ${nodes[0].html}`);
    }
    if ((await page.evaluate<number>('document.documentElement.scrollWidth')) > width)
      found.push(`${width}px overflows`);
  }
  return found;
}
