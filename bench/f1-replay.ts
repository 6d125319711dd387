// The advice's edge over the greedy manager in each recorded season: npx tsx bench/f1-replay.ts [STARTS] [SEASON...]
// It is `f1 replay --starts`, with the seasons added up.
import { type Estimate, edgeOf } from '../src/f1/backtest/replay/edge.ts';
import { racesToPlay } from '../src/f1/backtest/replay/index.ts';
import { forecaster } from '../src/f1/backtest/replay/managers.ts';
import { roundFits } from '../src/f1/forecast/prices/fit.ts';
import { type Edge, snapshotAt } from '../src/f1/index.ts';
import { fixed, signed } from '../src/format.ts';
import { sumBy } from '../src/math/statistics.ts';
import { importedF1 } from '../test/support/f1-recorded.ts';

const SEASONS = [2023, 2024, 2025, 2026];

const [starts = 10, ...asked] = process.argv.slice(2).map(Number);
const seasons = asked.length > 0 ? asked : SEASONS;
const archive = await importedF1();
console.log('Target without chips: a positive edge in each season, and 3% in all');
const edges = seasons.map((season) => {
  const edge = edgeOf(archive, racesToPlay(archive, season), starts, {}, forecaster({}));
  report(String(season), [edge]);
  return edge;
});
report('All', edges);
for (const season of seasons) {
  const fits = roundFits(snapshotAt(archive, Infinity)).filter((fit) => fit.season === season);
  const [matched, moves] = [sumBy(fits, (fit) => fit.matched), sumBy(fits, (fit) => fit.moves)];
  console.log(`In ${season} the price rule gives ${matched} of ${moves} moves`);
}

function report(label: string, edges: readonly Edge[]): void {
  const parts = (['forecast', 'planning', 'budgetGrowth', 'chips'] as const).map(
    (part) => `${part} ${together(edges.map(({ parts }) => parts[part]))}`,
  );
  console.log(`${label} without chips: ${against(edges.map(({ withoutChips }) => withoutChips))}`);
  console.log(`  with chips: ${against(edges)}\n  ${parts.join(', ')}`);
}

function against(edges: readonly Edge['withoutChips'][]): string {
  const [total, greedy] = [sumBy(edges, (edge) => edge.total), sumBy(edges, (edge) => edge.greedyTotal)];
  return `${fixed(total, 0)} against ${fixed(greedy, 0)}, ${together(edges)} (${signed(100 * (total / greedy - 1))}%)`;
}

/** Seasons are independent, so their variances add. */
function together(estimates: readonly Estimate[]): string {
  const error = Math.hypot(...estimates.map(({ standardError }) => standardError));
  return `${signed(
    sumBy(estimates, ({ mean }) => mean),
    0,
  )} ± ${fixed(error, 0)}`;
}
