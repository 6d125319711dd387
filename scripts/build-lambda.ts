// Builds the zip that deploy/template.yaml deploys, from what is installed: `npm run build:lambda [-- FILE]`.

import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Zippable, zipSync } from 'fflate';
import { build } from 'tsdown';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Lambda's Node runtimes are Linux with glibc. */
const BINARIES: Readonly<Record<string, string>> = {
  x86_64: '@libsql/linux-x64-gnu',
  arm64: '@libsql/linux-arm64-gnu',
};
/** A fixed date makes the same source give the same zip, and Lambda must be allowed to read every file. */
const ENTRY = { mtime: new Date(2020, 0, 1), os: 3, attrs: 0o100644 * 2 ** 16 };

const template = readFileSync(join(ROOT, 'deploy/template.yaml'), 'utf8');
const setting = (pattern: RegExp): string => pattern.exec(template)?.[1] ?? fail(`The template has no ${pattern}.`);
const binary = BINARIES[setting(/Architectures: \[(x86_64|arm64)\]/)];
const zip = process.argv[2] ? resolve(process.argv[2]) : join(ROOT, 'deploy', setting(/CodeUri: (\S+)/));
const target = `node${setting(/Runtime: nodejs(\d+)\.x/)}`;

if (!existsSync(join(ROOT, 'node_modules', binary))) {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules/libsql/package.json'), 'utf8'));
  fail(`Lambda needs ${binary}, which is not installed. Run "npm install --no-save --force ${binary}@${version}".`);
}

const folder = mkdtempSync(join(tmpdir(), 'pitchwall-lambda-'));
try {
  await build({
    config: false,
    cwd: ROOT,
    entry: { handler: 'src/lambda/handler.ts' },
    outDir: folder,
    clean: false,
    dts: false,
    target,
    fixedExtension: true,
    deps: { alwaysBundle: [/./], onlyBundle: false },
    logLevel: 'warn',
  });
  // libsql is loaded only when a store is opened, and picks its binary by name, so no bundler can see either.
  for (const name of ['libsql', '@neon-rs/load', 'detect-libc', binary]) {
    cpSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), { recursive: true });
  }
  const bytes = zipSync(filesOf(folder), ENTRY);
  mkdirSync(dirname(zip), { recursive: true });
  writeFileSync(zip, bytes);
  console.log(`${zip}: ${(bytes.length / 1e6).toFixed(1)} MB, for ${target} with ${binary}`);
} finally {
  rmSync(folder, { recursive: true });
}

function filesOf(root: string): Zippable {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(root, path).replaceAll(sep, '/'), readFileSync(path)]));
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
