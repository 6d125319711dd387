// Keeps a checkout installed and built. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export function install() {
  if (changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json')) return;
  npm('Installing', 'ci --include=dev --ignore-scripts --no-audit --no-fund');
}

export function build() {
  // The page is built last, so a build that was cut short is done again.
  if (changedAt('dist/web/index.html') >= Math.max(...['src', 'web', 'package.json'].map(changedAt))) return;
  npm('Building', 'run --silent build');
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
  if (status !== 0) process.exit(status ?? 1);
}
