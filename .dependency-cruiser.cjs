const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

const ADAPTERS = '^src/(cli|server|lambda)/';
const PURE = '^src/(math|(fpl|f1)/(rules|forecast|plan))/';

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    forbid('nothing-imports-an-adapter', '^src/(fpl|f1|ergast|math|io|demo|doctor)/', { path: ADAPTERS }),
    forbid('fpl-knows-no-f1', '^src/fpl/', { path: '^src/(f1|ergast)/' }),
    forbid('f1-knows-no-fpl', '^src/f1/', { path: '^src/fpl/' }),
    forbid('nothing-below-knows-the-doctor', '^src/(fpl|f1|ergast|math|io|demo)/', { path: '^src/doctor/' }),
    forbid('games-know-no-demo', '^src/(fpl|f1)/', { path: '^src/demo/' }),
    forbid('foundations-know-no-game', '^src/(ergast|math|io)/', { path: '^src/(fpl|f1|demo)/' }),
    forbid('io-and-math-know-no-sport', '^src/(math|io)/', { path: '^src/ergast/' }),
    forbid('pure-code-does-no-io', PURE, {
      path: ['^src/io/', '^src/(fpl|f1)/(feeds|store)/', '^(node:)?(fs|http|https|net|child_process)(/|$)'],
    }),
    forbid('ergast-stays-light', '^src/ergast/index', {
      path: 'node_modules/(highs|piscina|hono|@hono|@aws-sdk|libsql|kysely)/',
      reachable: true,
    }),
    forbid('no-dev-dependencies', '^src/', { dependencyTypes: ['npm-dev'], pathNot: 'node_modules/@types/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
