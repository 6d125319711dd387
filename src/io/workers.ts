import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';

/** Threads that each run a module's default export on the tasks that they are given. Close it when done. */
export interface WorkerPool<Task, Result> {
  readonly size: number;
  /** Tasks and results are copied, so they must be plain data. */
  run(task: Task): Promise<Result>;
  /** Stops the threads at once. Tasks that are still running are rejected. */
  close(): Promise<void>;
}

/** Each thread has a heap of its own, and the memory targets allow for two. */
const MOST_THREADS = 2;

/**
 * Starts a pool on a module under `src/` whose name ends in `worker`, so that the build keeps it.
 * @example
 * const pool = await startWorkers<Task, Result>('fpl/plan/solve-worker');
 */
export async function startWorkers<Task, Result>(
  module: string,
  size: number = Math.min(MOST_THREADS, availableParallelism()),
): Promise<WorkerPool<Task, Result>> {
  const { Piscina } = await import('piscina');
  const fromSource = new URL(import.meta.url).pathname.endsWith('.ts');
  // This file is one folder down in the source, in the library and in the command's bundle.
  const { href } = new URL(`../${module}.${fromSource ? 'ts' : 'js'}`, import.meta.url);
  const pool = new Piscina<Task, Result>({
    filename: href,
    minThreads: size,
    maxThreads: size,
    // The parent's flags, such as a test runner's loaders or --input-type, need not suit a worker.
    execArgv: fromSource ? ['--import', tsxLoader()] : [],
  });
  return { size, run: (task) => pool.run(task), close: () => pool.destroy() };
}

/** A thread does not inherit its parent's TypeScript loader, so this one-line module registers it. */
function tsxLoader(): string {
  const manifest = pathToFileURL(createRequire(import.meta.url).resolve('tsx/package.json'));
  const source = `(await import(${JSON.stringify(new URL('dist/esm/api/index.mjs', manifest))})).register();`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
