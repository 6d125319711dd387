// Keeps a checkout installed and built. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { nodeProblem } from '../src/node-version.js';

const root = fileURLToPath(new URL('..', import.meta.url));

export function checkNode() {
  const problem = nodeProblem(readJson('package.json').engines.node);
  if (!problem) return;
  console.error(problem);
  process.exit(1);
}

export function install() {
  checkNode();
  if (changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json') && isWhole()) return;
  npm('Installing', 'ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund');
}

export function build() {
  // The page is built last, so a build that was cut short is done again.
  if (changedAt('dist/web/index.html') >= Math.max(...['src', 'web', 'package.json'].map(changedAt))) return;
  npm('Building', 'run --silent build');
}

/**
 * Whether every locked package is there. npm leaves out a native binary in silence if its download fails or it does
 * not suit the Node of the day, and still counts the install as done.
 */
function isWhole() {
  const isForHere = ({ os, cpu }) => os?.includes(process.platform) && (cpu?.includes(process.arch) ?? true);
  const { packages } = readJson('package-lock.json');
  const needed = Object.keys(packages).filter((path) => !packages[path].optional || isForHere(packages[path]));
  // Linux needs only the binary for its own C library.
  const withoutLibc = (path) => path.replace(/-(gnu|musl)\w*$/, '');
  const present = new Set(needed.filter((path) => existsSync(join(root, path, 'package.json'))).map(withoutLibc));
  return needed.every((path) => present.has(withoutLibc(path)));
}

function readJson(name) {
  return JSON.parse(readFileSync(join(root, name), 'utf8'));
}

/** When a file, or the newest file in a folder, was last changed; 0 if there is none. */
function changedAt(name) {
  const path = join(root, name);
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(0, ...readdirSync(path).map((child) => changedAt(join(name, child))));
}

function npm(doing, command) {
  console.error(`${doing}…`);
  // npm's chatter goes to standard error, so that standard output holds the command's result alone.
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(
    `${doing} failed. Mend the cause above and run the same command again. If it persists, remove node_modules.`,
  );
  process.exit(status ?? 1);
}
