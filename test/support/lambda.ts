import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const run = promisify(execFile);

/** Calls the handler as Lambda does. The last line printed has the outcome and what the process used. */
const RUNTIME = `
  const { handler } = await import('./handler.mjs');
  const context = { awsRequestId: 'request-1', getRemainingTimeInMillis: () => 600_000 };
  const outcome = await handler(JSON.parse(process.argv[1]), context).then(
    (result) => ({ result }),
    (error) => ({ error: error.message }),
  );
  console.log(JSON.stringify({ ...outcome, usage: process.resourceUsage() }));`;

export interface Invocation {
  readonly result?: { outcome: string; uploaded: number; deadlinesForecast: number };
  readonly error?: string;
  readonly usage: NodeJS.ResourceUsage;
  readonly logs: { level: string; event: string }[];
  readonly stderr: string;
}

/** Builds the zip and unpacks it into `folder`. @returns The names in it. */
export async function unpackLambda(folder: string): Promise<string[]> {
  const zip = join(folder, 'lambda.zip');
  await run(process.execPath, ['--import', 'tsx', 'scripts/build-lambda.ts', zip], { cwd: ROOT });
  const files = unzipSync(readFileSync(zip));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return Object.keys(files);
}

/** One cold start, in a process that has no variables but these. */
export async function invokeLambda(folder: string, event: object, env: Record<string, string>): Promise<Invocation> {
  const args = ['--input-type=module', '--eval', RUNTIME, JSON.stringify(event)];
  const { stdout, stderr } = await run(process.execPath, args, { cwd: folder, env });
  const logs = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { ...logs.pop(), logs, stderr };
}
