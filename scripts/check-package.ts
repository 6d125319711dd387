// Installs the last commit into empty folders, from a tarball and from a git URL, and uses it as a stranger would:
// `npm run check:package`. It needs the npm registry and takes minutes, so CI has only test/package.test.ts.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import manifest from '../package.json' with { type: 'json' };

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = 'node_modules/.bin/pitchwall';
const QUIETLY = ['--no-audit', '--no-fund'];

const scratch = mkdtempSync(join(tmpdir(), 'pitchwall-package-'));
try {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
  run(clone, 'npm', 'ci', '--ignore-scripts', '--engine-strict', ...QUIETLY);
  run(clone, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  await checkInstalling(join(scratch, `pitchwall-${manifest.version}.tgz`));
  await checkInstalling(`git+${pathToFileURL(clone)}`);
} finally {
  rmSync(scratch, { recursive: true });
}

async function checkInstalling(source: string): Promise<void> {
  console.log(source);
  const project = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(project, 'package.json'), '{"type": "module", "private": true}');
  run(project, 'npm', 'install', '--engine-strict', ...QUIETLY, source);
  for (const check of [nothingIsCompiled, commandAndWorkersRun, dashboardRuns, libraryRunsWithTypes]) {
    await check(project);
    console.log(`  ok: ${check.name}`);
  }
}

function nothingIsCompiled(project: string): void {
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const needsBuilding = (folder: string): boolean =>
    packages[folder].hasInstallScript || existsSync(join(project, folder, 'binding.gyp'));
  assert.deepEqual(Object.keys(packages).filter(needsBuilding), []);
}

function commandAndWorkersRun(project: string): void {
  assert.equal(run(project, COMMAND, '--version').trim(), manifest.version);
  assert.match(run(project, COMMAND, 'demo'), /Fantasy Premier League.*F1 Fantasy/s);
  run(project, COMMAND, 'fpl', 'advise', '--demo', '--horizon', '2', '--write-problem', 'problem.json');
  const { plans } = JSON.parse(run(project, COMMAND, 'fpl', 'solve', 'problem.json', '--prove', '--json'));
  assert.equal(typeof plans[0].bound, 'number');
}

async function dashboardRuns(project: string): Promise<void> {
  const args = ['serve', '--demo', '--port', '0', '--json'];
  const server = spawn(COMMAND, args, { cwd: project, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  try {
    const [printed] = await Promise.race([once(server.stdout, 'data'), exited]);
    const { url } = JSON.parse(String(printed));
    const get = async (path: string): Promise<string> => {
      const response = await fetch(new URL(path, url));
      assert.equal(response.status, 200, path);
      return response.text();
    };
    const assets = (await get('/')).match(/\/assets\/[^"]+/g) ?? assert.fail('The page names no assets.');
    for (const path of [...assets, '/api/openapi.json', '/api/fpl/advice', '/api/f1/advice']) await get(path);
  } finally {
    server.kill();
    await exited;
  }
}

function libraryRunsWithTypes(project: string): void {
  const tools = (['typescript', '@types/node'] as const).map((name) => `${name}@${manifest.devDependencies[name]}`);
  run(project, 'npm', 'install', ...QUIETLY, ...tools);
  cpSync(join(ROOT, 'test/support/consumer.ts'), join(project, 'consumer.ts'));
  const strictly = ['--strict', '--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess'];
  run(project, 'node_modules/.bin/tsc', ...strictly, '--module', 'nodenext', '--types', 'node', 'consumer.ts');
  run(project, process.execPath, 'consumer.js');
}

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}
