import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Rolldown, type UserConfig } from 'tsdown';

/** What every command loads. As some 500 files, these take longer to find and load than all the rest. */
const INLINED = [
  'cli-progress',
  'commander',
  'csv-parse',
  'csv-stringify',
  'd3-random',
  'env-paths',
  'fastest-levenshtein',
  'jsonc-parser',
  'kysely',
  'ml-matrix',
  'p-queue',
  'picocolors',
  'pure-rand',
  'string-width',
  'wrap-ansi',
  'write-file-atomic',
  'zod',
];

/** Ships the licence of each package that is copied into the bundle. */
const licences: Rolldown.Plugin = {
  name: 'licences',
  generateBundle(_, bundle) {
    const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const folders = modules.map((id) => /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/')) ?? []);
    for (const [name, folder] of new Map(folders.map(([folder, name]) => [name, folder]))) {
      if (!folder) continue;
      // A package without a file for its licence has it in its README.
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each)) ?? 'README.md';
      this.emitFile({ type: 'asset', fileName: `licences/${name}/LICENSE`, source: readFileSync(`${folder}/${file}`) });
    }
  },
};

/** As object literals the fitted parameters are 160,000 lines of code, which parse far more slowly than JSON. */
const fittedAsText: Rolldown.Plugin = {
  name: 'fitted-as-text',
  transform: {
    filter: { id: /fitted[\\/].+\.json$/ },
    handler: (json) => ({ code: `export default JSON.parse(${JSON.stringify(json)});`, moduleType: 'js' }),
  },
};

/** Of all the source and fitted parameters, so that a build never takes another's kept forecasts for its own. */
function sourceDigest(): string {
  const source = readdirSync(new URL('src', import.meta.url), { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(ts|json)$/.test(path))
    .map((path) => `src/${path.replaceAll('\\', '/')}`);
  const hash = createHash('sha256');
  for (const path of ['package.json', ...source.sort()])
    hash.update(path).update(readFileSync(new URL(path, import.meta.url)));
  return hash.digest('hex');
}

const shared: UserConfig = {
  plugins: [fittedAsText],
  fixedExtension: false,
  checks: { pluginTimings: false },
  logLevel: 'warn',
};

export default defineConfig([
  // The library and the workers mirror src/ file for file.
  {
    ...shared,
    entry: ['src/{fpl,f1,ergast,watch}/index.ts', 'src/**/*worker.ts'],
    root: 'src',
    unbundle: true,
    dts: true,
  },
  // The command is bundled, so that it starts sooner.
  {
    ...shared,
    entry: 'src/cli/main.ts',
    outDir: 'dist/cli',
    dts: false,
    define: { BUILD_DIGEST: JSON.stringify(sourceDigest()) },
    plugins: [fittedAsText, licences],
    shims: true,
    outputOptions: { comments: { jsdoc: false } },
    // The CommonJS build of jsonc-parser requires its parts in a way that no bundler can follow.
    inputOptions: { resolve: { mainFields: ['module', 'main'] } },
    deps: { alwaysBundle: INLINED.flatMap((name) => [name, `${name}/**`]), onlyBundle: false },
  },
]);
