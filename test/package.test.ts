// What `npm pack` would ship. Installing it is slow, and left to `npm run check:package`.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'tsdown';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { scratchFolder } from './support/scratch.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
// Without scripts, since some versions of npm run `prepare` whatever they are told.
const folder = scratchFolder({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8' });
let packed: string[];

beforeAll(async () => {
  const unbuilt = readdirSync(ROOT).filter((name) => !/^(\.git|node_modules|dist|package\.json)$/.test(name));
  for (const name of unbuilt) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  await build({ cwd: folder, dts: false, logLevel: 'warn' });
  const report = JSON.parse(run('npm', 'pack', '--dry-run', '--json', '--offline', '--no-update-notifier'));
  packed = Object.values(report)[0].files.map(({ path }) => path);
});

test('the package holds built code and the manual, and no data, tests or source', () => {
  const allowed = /^(package\.json|README\.md|LICENSE|docs\/.+\.(md|png|svg)|dist\/.+((?<!\.test)\.js|\/LICENSE))$/;
  expect(packed.filter((path) => !allowed.test(path))).toEqual([]);
  expect(packed).toEqual(expect.arrayContaining(['README.md', 'LICENSE', manifest.bin.pitchwall]));
});

test('every module that a worker thread is started on is in it', () => {
  const started = packed.flatMap((path) =>
    [...sourceOf(path).matchAll(/startWorkers\("(.+?)"/g)].map(([, module]) => join('dist', `${module}.js`)),
  );
  expect(started.length).toBeGreaterThan(1);
  expect(packed.map((path) => join(path))).toEqual(expect.arrayContaining(started));
});

test('it imports or inlines each declared dependency, and imports nothing else', () => {
  const imported = packed
    .flatMap((path) => ts.preProcessFile(sourceOf(path), true, true).importedFiles.map(({ fileName }) => fileName))
    .filter((name) => !name.startsWith('.') && !isBuiltin(name))
    .map((name) => name.split('/', name.startsWith('@') ? 2 : 1).join('/'));
  const declared = Object.keys(manifest.dependencies);
  const inlined = declared.filter((name) => packed.includes(`dist/cli/licences/${name}/LICENSE`));
  expect(new Set([...imported, ...inlined])).toEqual(new Set(declared));
  // The bundler copies in whatever is imported without being declared.
  expect(readdirSync(join(folder, 'dist'))).not.toContain('node_modules');
});

test('the built command and entry points load', () => {
  expect(run(process.execPath, manifest.bin.pitchwall, '--version').trim()).toBe(manifest.version);
  const program = ['fpl', 'f1', 'ergast', 'watch'].map(
    (name) => `console.log((await import('pitchwall/${name}')).InputError.name);`,
  );
  expect(run(process.execPath, '--input-type=module', '--eval', program.join(''))).toBe('InputError\n'.repeat(4));
});

function sourceOf(path: string): string {
  return path.endsWith('.js') ? readFileSync(join(folder, path), 'utf8') : '';
}
