import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { PublishOptions } from '../fpl/datasets/index.ts';
import { type BucketAddress, parseAddress } from '../io/objects/address.ts';
import { type Environment, resolveSettings } from '../io/settings.ts';

/** What one invocation is to do. */
export interface Job {
  readonly options: PublishOptions;
  /** Where the store is kept between runs. */
  readonly store: BucketAddress;
}

/** A schedule's event has none of these. Its own fields are ignored. */
const eventSchema = z.object({
  now: z.iso.datetime({ offset: true }).optional(),
  urls: z.object({ fpl: z.string().optional(), fplHistory: z.string().optional() }).optional(),
});

const DEFAULT_STORE_PREFIX = 'private/';

/** The event may set the clock and the feeds; everything else comes from the environment. */
export function readJob(event: unknown, env: Environment): Job {
  const given = eventSchema.safeParse({ now: env.PITCHWALL_NOW || undefined, ...(typeof event === 'object' && event) });
  if (!given.success) {
    const example = '{"now": "2026-01-31T15:00:00Z", "urls": {"fpl": "http://…/api/"}}';
    throw new InputError(given.error.issues[0].path.join('.'), 'not valid', `Give an event like ${example}`);
  }
  const { now, urls } = given.data;
  const to = bucketIn('PITCHWALL_PUBLISH_TO', env);
  const store = env.PITCHWALL_STORE ? bucketIn('PITCHWALL_STORE', env) : { ...to, prefix: DEFAULT_STORE_PREFIX };
  if (store.bucket === to.bucket && store.prefix.startsWith(to.prefix)) {
    throw new InputError(
      'PITCHWALL_STORE',
      `s3://${store.bucket}/${store.prefix} lies inside what is published`,
      'Publish under a prefix of its own, or keep the store elsewhere.',
    );
  }
  const options = {
    to: `s3://${to.bucket}/${to.prefix}`,
    model: env.PITCHWALL_MODEL || undefined,
    keep: env.PITCHWALL_KEEP ? Number(env.PITCHWALL_KEEP) : undefined,
    now: now === undefined ? undefined : Date.parse(now),
    urls: resolveSettings({ urls, home: '.' }, env).urls,
  };
  return { options, store };
}

function bucketIn(variable: string, env: Environment): BucketAddress {
  const text = env[variable];
  const address = text ? parseAddress(text, variable) : undefined;
  if (address?.kind !== 'bucket') throw new InputError(variable, 'it names no bucket', 'Set it to s3://BUCKET/PREFIX.');
  return address;
}
