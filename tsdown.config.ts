import { defineConfig } from 'tsdown';

// The build mirrors src/ file for file, so that a worker's URL and a lazy import mean the same in both.
export default defineConfig({
  entry: ['src/cli/main.ts', 'src/{fpl,f1,ergast}/index.ts', 'src/**/*worker.ts'],
  root: 'src',
  unbundle: true,
  dts: true,
  fixedExtension: false,
  checks: { pluginTimings: false },
  logLevel: 'warn',
});
