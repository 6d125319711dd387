// The worst inputs that the limits let through, and some that they stop, each read in a process with a 512 MB heap.
// Every one must be read or refused with a message. Give words to run only the cases whose names hold them.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { range } from '../src/collections.ts';
import { PitchwallError } from '../src/errors.ts';
import { bootstrapReply, playerRow } from '../src/fpl/data/feeds/bootstrap.ts';
import { readPriors } from '../src/fpl/forecast/priors-file.ts';
import { readProjections } from '../src/fpl/forecast/projections/file.ts';
import { readSettingsFile } from '../src/fpl/plan/controls/settings-file.ts';
import { readProblemFile } from '../src/fpl/plan/problem-file.ts';
import { readTeamFile } from '../src/fpl/team/file.ts';
import { parseReply } from '../src/io/http.ts';
import { LIMITS } from '../src/io/limits.ts';
import { readRows } from '../src/io/rows.ts';
import { readTable } from '../src/io/table.ts';

const HEAP_MEGABYTES = 512;
const HEADER = 'name,team,15\n';
const BYTES = LIMITS.fileBytes - 1000;

const filled = (unit: string): string => unit.repeat(Math.floor(BYTES / unit.length));
const list = (item: string, count: number = LIMITS.jsonEntries): string => `[${Array(count).fill(item)}]`;
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');
const weeks = range(1, 99);

const table = (path: string): Promise<unknown> => readTable(path, ['name']);
function reply(path: string): unknown {
  const { elements } = parseReply({ url: 'reply', body: readFileSync(path) }, bootstrapReply);
  return readRows(elements, playerRow, 'reply');
}

const CASES: Readonly<Record<string, readonly [read: (path: string) => unknown, content: () => string | Buffer]>> = {
  'table: most cells': [
    table,
    () => `name,${range(2, 20)}\n${`${'abcd,'.repeat(19)}abc\n`.repeat(LIMITS.tableLines - 2)}`,
  ],
  'table: one line of cells': [table, () => HEADER + 'ab,'.repeat(LIMITS.tableCells - 10)],
  'table: only commas': [table, () => filled(',')],
  'table: one cell of lines': [table, () => `${HEADER}"${`${'a'.repeat(98)}\n`.repeat(LIMITS.tableLines - 2)}"`],
  'text: carriage returns': [table, () => HEADER + filled('a\r')],
  'text: mixed encodings': [table, () => latin1(`${HEADER}\xE9 ${filled('\xC3\xA9 ')}`)],
  'projections: most rows and weeks': [
    readProjections,
    () => `name,team,${weeks}\n${`a,b,${weeks.map(() => 1.5)}\n`.repeat(10_000)}`,
  ],
  'projections: one long name': [readProjections, () => `${HEADER}${filled('a')},b,1`],
  'settings: tiny items': [readSettingsFile, () => `{"lock": [${filled('1,')}1]}`],
  'settings: most values': [readSettingsFile, () => `{"locked_next_gw": ${list(list('true', 48))}}`],
  'settings: syntax errors': [readSettingsFile, () => `[${filled('1 ')}]`],
  'team: empty picks': [readTeamFile, () => `{"picks": ${list('{}')}, "chips": ${list('{}')}}`],
  'priors: most players': [
    readPriors,
    () => `{"players": {${range(1, 9999).map((id) => `"${id}": {"points": "?"}`)}}}`,
  ],
  'problem: every value wrong': [readProblemFile, () => `{"players": ${list(`{"xp": ${list('"?"', 47)}}`)}}`],
  'reply: empty rows': [reply, () => `{"events": [1], "teams": [1, 2], "elements": ${list('{}')}}`],
  'reply: tiny items': [reply, () => `{"elements": [${filled('{},')}{}]}`],
};

async function measure(name: string, path: string): Promise<void> {
  let outcome = 'read';
  try {
    await CASES[name][0](path);
  } catch (error) {
    if (!(error instanceof PitchwallError)) throw error;
    outcome = error.message.replace(`${path}: `, '').slice(0, 70);
  }
  console.log(`${name}: ${Math.round(process.resourceUsage().maxRSS / 1000)} MB resident; ${outcome}`);
}

function measureAll(words: readonly string[]): void {
  const folder = mkdtempSync(join(tmpdir(), 'pitchwall-limits-'));
  const path = join(folder, 'input');
  const script = [...process.execArgv, `--max-old-space-size=${HEAP_MEGABYTES}`, fileURLToPath(import.meta.url)];
  for (const [name, [, content]] of Object.entries(CASES)) {
    if (!words.every((word) => name.includes(word))) continue;
    writeFileSync(path, content());
    const { status, stdout } = spawnSync(process.execPath, [...script, '--case', name, path], { encoding: 'utf8' });
    console.log(status === 0 ? stdout.trim() : `${name}: CRASHED`);
    if (status !== 0) process.exitCode = 1;
  }
  rmSync(folder, { recursive: true });
}

const args = process.argv.slice(2);
if (args[0] === '--case') await measure(args[1], args[2]);
else measureAll(args);
