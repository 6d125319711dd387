#!/usr/bin/env node
import { nodeProblem } from '../node-version.js';
import { NODE_RANGE } from '../version.ts';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

const problem = nodeProblem(NODE_RANGE);
const args = process.argv.slice(2);
// The program is loaded only after the check, since an old Node may fail on it. `doctor` reports the problem itself.
if (problem && !(args.includes('doctor') && Number.parseInt(process.versions.node, 10) >= 20)) {
  console.error(problem);
  process.exitCode = 1;
} else {
  const { run } = await import('./program.ts');
  process.exitCode = await run(args, process);
}
