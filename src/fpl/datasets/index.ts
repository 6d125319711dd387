import type { Publication, PublishOptions } from './publish.ts';

export type { Publication, PublishOptions } from './publish.ts';
export type { Manifest, PublishedDataSet, PublishedFile } from './release/manifest.ts';

/**
 * Syncs, forecasts, checks the nine data sets and publishes those that have changed. If it fails, the last good
 * release stays whole. The Parquet and S3 code is loaded at the first call.
 * @throws {InputError} for a bad option or destination, before anything is synced.
 */
export async function publishFpl(options: PublishOptions): Promise<Publication> {
  return (await import('./publish.ts')).publish(options);
}
