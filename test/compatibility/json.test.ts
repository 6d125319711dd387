import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pitchwall } from '../support/command.ts';
import { inventedErgast } from '../support/invented-ergast.ts';
import { startLoopback } from '../support/loopback.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectPinsToHold, Surface } from './pins.ts';

const problem = join(scratchFolder(), 'problem.json');

/** With options that make each quick. `fpl publish` cannot be, but it prints a `Publication`, which exports.txt pins. */
const COMMANDS = {
  'fpl sync': '',
  'fpl fixtures': '--horizon 2',
  'fpl forecast': '--horizon 1',
  'fpl squad': '--horizon 1',
  'fpl advise --league 1': '--horizon 1',
  'fpl advise --confidence': `--horizon 1 --scenarios 2 --write-problem ${problem}`,
  'fpl solve': `${problem} --prove`,
  'fpl league': '1 --horizon 1 --draws 200',
  'fpl backtest': '--gameweeks 2',
  'fpl replay': '--horizon 1 --now 2025-08-27',
  'f1 sync': '',
  'f1 roster': '',
  'f1 score': '',
  'f1 check': '',
  'f1 forecast': '--horizon 1',
  'f1 prices': '--horizon 1',
  'f1 teams': '--horizon 1',
  'f1 advise --confidence': '--horizon 1 --scenarios 2',
  'f1 backtest': '--rounds 2',
  'f1 replay': '--horizon 1 --now 2026-03-25',
};

test('--json keeps its fields and their types', async () => {
  const surface = new Surface();
  const addOutput = async (command: string, options: string, env = {}) => {
    const { status, stdout, stderr } = await pitchwall(`${command} --json ${options}`.trim(), env);
    expect(status, stderr).toBe(0);
    addValue(surface, `${command} $`, JSON.parse(stdout));
  };
  for (const [command, options] of Object.entries(COMMANDS)) await addOutput(command, `--demo ${options}`);

  const ergast = await startLoopback(inventedErgast());
  await addOutput('ergast results', '--season 2024 --round 1', { PITCHWALL_ERGAST_URL: ergast.url }).finally(
    ergast.close,
  );
  expectPinsToHold('json.txt', surface);
});

function addValue(surface: Surface, subject: string, value: unknown): void {
  if (Array.isArray(value)) for (const item of value) addValue(surface, `${subject}[]`, item);
  else if (typeof value === 'object' && value !== null) {
    for (const [name, field] of Object.entries(value)) {
      const key = /^\d+$/.test(name) ? '{id}' : name;
      surface.add(subject, field === null ? key : `${key}:${Array.isArray(field) ? 'array' : typeof field}`);
      addValue(surface, `${subject}.${key}`, field);
    }
  }
}
