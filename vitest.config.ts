import { defineConfig } from 'vitest/config';

/** These replace modules, so each needs its own copy of them. The rest share theirs, which saves loading and warming up. */
const MOCKING = ['src/io/http.test.ts', 'test/sync-faults.test.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['{src,test}/**/*.test.ts'], exclude: MOCKING, isolate: false },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
    ],
    setupFiles: ['test/support/setup.ts'],
    // By default a two-core machine would use one.
    maxWorkers: '100%',
    env: { TZ: 'UTC', NO_COLOR: '1' },
    // Only a guard against hangs: speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
