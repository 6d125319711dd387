import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    // The page's policy allows no data: URLs.
    assetsInlineLimit: 0,
    // The page comes from this machine, so one file of React and Plot costs nothing.
    chunkSizeWarningLimit: 1000,
    // The libraries' "use client" means nothing to a page that is not rendered on a server.
    rolldownOptions: { onLog: (level, log, report) => log.code !== 'MODULE_LEVEL_DIRECTIVE' && report(level, log) },
    license: { fileName: 'licences.md' },
  },
});
