import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = new URL('..', import.meta.url);
const DOCS = readdirSync(new URL('docs', ROOT)).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS.map((name) => `docs/${name}`)];

test.each(PAGES)('the links of %s lead to files and headings that exist', (page) => {
  const address = new URL(page, ROOT);
  expect(linksOf(address).filter((link) => !exists(new URL(link, address)))).toEqual([]);
});

test('a missing page or heading is noticed', () => {
  const links = ['README.md#limits', 'README.md#no-such-heading', 'no-such-page.md'];
  expect(links.map((link) => exists(new URL(link, ROOT)))).toEqual([true, false, false]);
});

function proseOf(page: URL): string {
  return readFileSync(fileURLToPath(page), 'utf8').replace(/^```[\s\S]*?^```/gm, '');
}

function linksOf(page: URL): string[] {
  const links = [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => !/^https?:/.test(link));
}

function exists(target: URL): boolean {
  if (!existsSync(fileURLToPath(target))) return false;
  if (!target.hash) return true;
  const headings = [...proseOf(target).matchAll(/^#+ (.+)$/gm)];
  return headings.some(([, heading]) => anchorOf(heading) === target.hash);
}

/** As GitHub makes it. */
function anchorOf(heading: string): string {
  const words = heading.toLowerCase().replace(/[^\w -]/g, '');
  return `#${words.replaceAll(' ', '-')}`;
}
