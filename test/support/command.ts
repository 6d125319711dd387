import { Writable } from 'node:stream';
import { run } from '../../src/cli/program.ts';
import { scratchFolder } from './scratch.ts';

/** Runs a command line in this process. Without `--home` or `PITCHWALL_HOME` it gets an empty store. */
export async function pitchwall(args: string | string[], env: Record<string, string> = {}) {
  const printed = { stdout: '', stderr: '' };
  const into = (name: keyof typeof printed) =>
    new Writable({
      write(chunk, _encoding, done) {
        printed[name] += chunk;
        done();
      },
    });
  const status = await run(typeof args === 'string' ? args.split(' ') : args, {
    stdout: into('stdout'),
    stderr: into('stderr'),
    env: { PITCHWALL_HOME: scratchFolder(), ...env },
  });
  return { status, ...printed };
}
