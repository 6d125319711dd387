import { join } from 'node:path';
import type { ReviewOptions } from '../../fpl/backtest/review/index.ts';
import type { FplSource } from '../../fpl/data/source.ts';
import type { forecast } from '../../fpl/forecast/index.ts';
import type { Context } from '../context.ts';
import { colour } from '../format.ts';

/** A digest of the source, which the build puts in. Run from source, there is none. */
declare const BUILD_DIGEST: string | undefined;

/** Lends a command the store, or the demo under `--demo`, and closes it afterwards. */
export async function withSource<T>(context: Context, use: (source: FplSource) => Promise<T>): Promise<T> {
  const source = await (context.demo ? openDemo(context) : openStored(context));
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}

/** Keeps forecasts of the store's data between runs. Only a built command can tell that its code is unchanged. */
export async function keepingForecasts({ demo, options }: Context): Promise<{ forecaster?: typeof forecast }> {
  if (demo || options.home === undefined || typeof BUILD_DIGEST === 'undefined') return {};
  const { cachedForecast } = await import('../../fpl/advice/forecast-cache.ts');
  return { forecaster: cachedForecast(options.home, BUILD_DIGEST) };
}

/** The same for a review's finished gameweeks. */
export function keepingReviews({ demo, options }: Context): Pick<ReviewOptions, 'cache'> {
  if (demo || options.home === undefined || typeof BUILD_DIGEST === 'undefined') return {};
  return { cache: { folder: join(options.home, 'cache', 'review'), build: BUILD_DIGEST } };
}

async function openDemo({ printer, seed }: Context): Promise<FplSource> {
  const { demoFpl } = await import('../../demo/fpl.ts');
  printer.note(colour.dim('Demo: simulated seasons with invented clubs and players.'));
  return demoFpl(seed);
}

async function openStored({ options, printer }: Context): Promise<FplSource> {
  const { describeAge, openFpl } = await import('../../fpl/data/feeds/open.ts');
  const source = openFpl(options);
  return {
    ...source,
    snapshot: async () => {
      const snapshot = await source.snapshot();
      // Online, data is stale only when a feed has failed, and that warning gives the age itself.
      if (options.offline && printer.format === 'text') printer.note(colour.dim(`Offline. ${describeAge(snapshot)}`));
      return snapshot;
    },
  };
}
