import type { Snapshot } from '../../f1/snapshot.ts';
import type { F1Source } from '../../f1/source.ts';
import type { Context } from '../context.ts';

export const DEMO_LABEL = 'F1 demo: simulated seasons with invented names.';

/** What is known now, from the store or the demo. */
export async function loadSnapshot({ demo, seed, options, printer }: Context): Promise<Snapshot> {
  if (demo) printer.note(DEMO_LABEL);
  const source: F1Source = demo
    ? (await import('../../demo/f1.ts')).demoF1(seed, options.now)
    : (await import('../../f1/open.ts')).openF1(options);
  try {
    return await source.snapshot();
  } finally {
    await source.close();
  }
}
