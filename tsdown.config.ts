import { defineConfig, type Rolldown, type UserConfig } from 'tsdown';

/** Between them these have 360 files, which take longer to load than all the rest. */
const INLINED = ['kysely', 'zod'];

/** As object literals the fitted parameters are 160,000 lines of code, which parse far more slowly than JSON. */
const fittedAsText: Rolldown.Plugin = {
  name: 'fitted-as-text',
  transform: {
    filter: { id: /fitted[\\/].+\.json$/ },
    handler: (json) => ({ code: `export default JSON.parse(${JSON.stringify(json)});`, moduleType: 'js' }),
  },
};

const shared: UserConfig = {
  plugins: [fittedAsText],
  fixedExtension: false,
  checks: { pluginTimings: false },
  logLevel: 'warn',
};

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
