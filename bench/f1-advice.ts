// Times the exact team search on the recorded seasons: npx tsx bench/f1-advice.ts
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../src/collections.ts';
import { advise, importF1, openF1 } from '../src/f1/index.ts';
import { bestPlans } from '../src/f1/plan/plans.ts';
import { recorded } from '../test/support/recorded.ts';

const NOW = '2026-06-03T12:00:00Z';
const TEAM = { drivers: [121, 11031, 114, 129, 131], constructors: [27, 29], freeTransfers: 2, bank: 5 };
const SEARCHES = 200;

const home = mkdtempSync(join(tmpdir(), 'pitchwall-'));
try {
  await importF1(recorded('f1'), { home });
  const source = openF1({ home, offline: true, now: new Date(NOW) });
  const { forecast, budget } = advise(await source.snapshot(), TEAM);
  await source.close();

  const terms = {
    budget,
    chip: null,
    owned: [...TEAM.drivers, ...TEAM.constructors],
    freeTransfers: 2,
    transferPenalty: 10,
  };
  const times = range(1, SEARCHES).map(() => {
    const start = performance.now();
    bestPlans(forecast, terms, 10);
    return performance.now() - start;
  });
  console.log(
    `Top ten teams with transfers: median ${times.sort((one, other) => one - other)[SEARCHES / 2].toFixed(2)} ms`,
  );
} finally {
  rmSync(home, { recursive: true, force: true });
}
