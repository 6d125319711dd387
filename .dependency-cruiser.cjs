const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

/** Each folder may import only those before it. */
const inOrder = (parent, folders) =>
  folders.slice(0, -1).map((folder, place) =>
    forbid(`${folder}-imports-nothing-later`, `^${parent}/${folder}/`, {
      path: `^${parent}/(${folders.slice(place + 1).join('|')})/`,
    }),
  );

const GAME = 'src/(fpl|f1)';
const GAME_FOLDERS = ['rules', 'data', 'forecast', 'team', 'plan', 'advice', 'live', 'league', 'backtest', 'datasets'];
const ADAPTERS = '^src/(cli|server|lambda)/';
const PURE = '^src/(math|(fpl|f1)/(rules|forecast|plan))/';
/** Beside the pure code stand the readers of its users' files, and what shares its work among threads. */
const DOES_IO = ['-file\\.ts$', '/projections/', '/controls/', '/plan/solve\\.ts$'];

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    ...inOrder(GAME, GAME_FOLDERS),
    ...inOrder(`${GAME}/data`, ['store', 'feeds']),
    forbid('snapshots-know-no-store', `^${GAME}/data/[^/]+$`, { path: `^${GAME}/data/(store|feeds)/` }),
    forbid('nothing-loose-in-a-game', '^src/', { path: `^${GAME}/(?!index\\.ts$|(${GAME_FOLDERS.join('|')})/)` }),
    forbid('a-game-skips-its-own-index', `^${GAME}/`, { path: `^${GAME}/index\\.ts$` }),
    forbid('nothing-imports-an-adapter', '^src/(fpl|f1|ergast|math|io|demo|doctor|watch)/', { path: ADAPTERS }),
    forbid('nothing-below-knows-the-watcher', '^src/(fpl|f1|ergast|math|io|demo)/', { path: '^src/watch/' }),
    forbid('fpl-knows-no-f1', '^src/fpl/', { path: '^src/(f1|ergast)/' }),
    forbid('f1-knows-no-fpl', '^src/f1/', { path: '^src/fpl/' }),
    forbid('nothing-below-knows-the-doctor', '^src/(fpl|f1|ergast|math|io|demo)/', { path: '^src/doctor/' }),
    forbid('games-know-no-demo', `^${GAME}/`, { path: '^src/demo/' }),
    forbid('foundations-know-no-game', '^src/(ergast|math|io)/', { path: '^src/(fpl|f1|demo)/' }),
    forbid('io-and-math-know-no-sport', '^src/(math|io)/', { path: '^src/ergast/' }),
    forbid('models-and-planners-know-no-store', PURE, { path: `^${GAME}/data/(feeds|store)/` }),
    {
      name: 'pure-code-does-no-io',
      severity: 'error',
      from: { path: PURE, pathNot: DOES_IO },
      to: { path: ['^src/io/', '^(node:)?(fs|http|https|net|child_process)(/|$)'] },
    },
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
