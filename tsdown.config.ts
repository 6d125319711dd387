import { defineConfig } from 'tsdown';

/** Between them these have 360 files, which take longer to load than all the rest. */
const INLINED = ['kysely', 'zod'];
const shared = { fixedExtension: false, checks: { pluginTimings: false }, logLevel: 'warn' } as const;

export default defineConfig([
  // The library and the workers mirror src/ file for file.
  { ...shared, entry: ['src/{fpl,f1,ergast}/index.ts', 'src/**/*worker.ts'], root: 'src', unbundle: true, dts: true },
  // The command is bundled, so that it starts sooner.
  {
    ...shared,
    entry: 'src/cli/main.ts',
    outDir: 'dist/cli',
    dts: false,
    deps: { alwaysBundle: INLINED, onlyBundle: INLINED },
    copy: INLINED.map((name) => ({ from: `node_modules/${name}/LICENSE`, to: `dist/cli/licences/${name}` })),
  },
]);
