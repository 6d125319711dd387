// `npm start` on an invented checkout, with an npm that only says what it is asked.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from './support/scratch.ts';

const OWN = ['scripts/checkout.mjs', 'scripts/install.mjs', 'src/node-version.js'];
const binary = { optional: true, os: [process.platform], cpu: [process.arch] };
const packages = {
  'node_modules/tool': {},
  'node_modules/other-gnu': binary,
  'node_modules/other-musl': binary,
  'node_modules/foreign': { ...binary, os: ['elsewhere'] },
};

function install(installed, node = '>=20.0.0') {
  const folder = scratchFolder({
    ...Object.fromEntries(OWN.map((path) => [path, readFileSync(new URL(`../${path}`, import.meta.url))])),
    npm: '#!/bin/sh\necho npm "$1"',
    'package.json': JSON.stringify({ type: 'module', engines: { node } }),
    'package-lock.json': JSON.stringify({ packages }),
    ...Object.fromEntries(installed.map((name) => [`node_modules/${name}/package.json`, '{}'])),
    'node_modules/.package-lock.json': '{}',
  });
  chmodSync(join(folder, 'npm'), 0o755);
  return spawnSync(process.execPath, [join(folder, 'scripts/install.mjs')], {
    env: { PATH: folder },
    encoding: 'utf8',
  });
}

describe.skipIf(process.platform === 'win32')('an install', () => {
  test('that is whole is left alone', () => {
    expect(install(['tool', 'other-musl'])).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([[['tool']], [['other-gnu']]])('that has only %j is done again', (installed) => {
    expect(install(installed).stderr).toContain('npm ci');
  });

  test('is not begun on the wrong Node', () => {
    expect(install([], '>=99.0.0')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*needs Node.*\n$/) });
  });
});
