// Times the exact team search and a whole piece of advice on the recorded seasons: npx tsx bench/f1-advice.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { range } from '../src/collections.ts';
import { advise, importF1, openF1 } from '../src/f1/index.ts';
import { bestPlans } from '../src/f1/plan/plans.ts';
import { toTeamFile } from '../src/f1/team-file.ts';
import { recorded } from '../test/support/recorded.ts';

const NOW = '2026-06-03T12:00:00Z';
const TEAM = { drivers: [121, 11031, 114, 129, 131], constructors: [27, 29], freeTransfers: 2, bank: 5 };
const SEARCHES = 200;
/** Makes the command print its own CPU time and peak memory as it exits. */
const REPORT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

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

  const team = join(home, 'team.json');
  writeFileSync(team, JSON.stringify(toTeamFile(TEAM)));
  const main = fileURLToPath(new URL('../src/cli/main.ts', import.meta.url));
  const command = [main, 'f1', 'advise', '--team', team, '--offline', '--now', NOW, '--home', home];
  const start = performance.now();
  const output = execFileSync(process.execPath, ['--import', 'tsx', '--import', REPORT_USAGE, ...command], {
    encoding: 'utf8',
  });
  const wall = (performance.now() - start) / 1000;
  const usage: NodeJS.ResourceUsage = JSON.parse(output.trim().split('\n').at(-1) ?? '');
  const cpu = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  console.log(
    `f1 advise, from source: ${wall.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU, ${Math.round(usage.maxRSS / 1024)} MB`,
  );
} finally {
  rmSync(home, { recursive: true, force: true });
}
