import type { Archive } from '../../f1/data/archive.ts';
import { marketOf, type Snapshot } from '../../f1/data/snapshot.ts';
import type { F1Source } from '../../f1/data/source.ts';
import type { WhatIf } from '../../f1/forecast/what-if.ts';
import { findAsset } from '../../f1/team/file.ts';
import type { Context } from '../context.ts';
import type { WhatIfFlags } from './what-if-options.ts';

const DEMO_LABEL = 'F1 demo: simulated seasons with invented names.';

/** What is known now, from the store or the demo. */
export async function loadSnapshot(context: Context): Promise<Snapshot> {
  const source = await openSource(context);
  return source.snapshot().finally(() => source.close());
}

/** Everything stored, without a sync. Official points stop at `--now`. */
export async function loadHistory(context: Context): Promise<Archive> {
  const source = await openSource({ ...context, options: { ...context.options, offline: true } });
  const archive = await source.archive().finally(() => source.close());
  const until = Number(context.options.now ?? Infinity);
  return { ...archive, official: archive.official.filter(({ knownAt }) => knownAt <= until) };
}

/** The what-if flags, with their drivers found in the market. */
export function whatIfOf(snapshot: Snapshot, { gridPenalty, out, wet }: WhatIfFlags): WhatIf | undefined {
  if (!gridPenalty && !out && !wet) return undefined;
  const idOf = (typed: string, field: string): number => findAsset(typed, marketOf(snapshot), field, 'driver').id;
  return {
    gridPenalties: gridPenalty?.map(({ driver, places }) => ({ driver: idOf(driver, 'gridPenalties'), places })),
    out: out && [...new Set(out.map((driver) => idOf(driver, 'out')))],
    wet,
  };
}

async function openSource({ demo, seed, options, printer }: Context): Promise<F1Source> {
  if (!demo) return (await import('../../f1/data/feeds/open.ts')).openF1(options);
  printer.note(DEMO_LABEL);
  return (await import('../../demo/f1.ts')).demoF1(seed, options.now);
}
