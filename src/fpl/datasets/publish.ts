import { InputError } from '../../errors.ts';
import { openObjects, parseAddress } from '../../io/objects/address.ts';
import { type Options, resolveSettings, type Settings } from '../../io/settings.ts';
import { VERSION } from '../../version.ts';
import { openFpl } from '../data/feeds/open.ts';
import type { FplSource } from '../data/source.ts';
import { checkForecastOptions, DEFAULT_MODEL } from '../forecast/index.ts';
import { checkDataSets } from './check.ts';
import { buildDataSets } from './data-sets.ts';
import { gapsIn } from './gaps.ts';
import { type Gathered, gatherFrom, gatherStored, SEASONS_NEEDED } from './gather.ts';
import type { Draft } from './release/plan.ts';
import { checkDestination, type Released, release } from './release/release.ts';

export interface PublishOptions extends Options {
  /** A folder, or `s3://BUCKET/PREFIX`. */
  readonly to: string;
  /** The URL of an S3-compatible server. Default: `AWS_ENDPOINT_URL_S3`, `AWS_ENDPOINT_URL`, or AWS itself. */
  readonly endpoint?: string;
  /** One of `MODEL_NAMES`. */
  readonly model?: string;
  /** How many releases to keep; 5 by default, and at least 2. */
  readonly keep?: number;
  /** Simulated seasons to publish in place of the store. */
  readonly simulated?: FplSource;
}

/** What one run of `publishFpl` did. */
export interface Publication extends Released {
  readonly location: string;
  /** Past deadlines that were forecast in this run, because the store did not have them. */
  readonly deadlinesForecast: number;
}

const DEFAULT_KEEP = 5;
/** Whoever read the manifest just before a switch, reader or publisher, still needs the release before. */
const LEAST_KEEP = 2;

export async function publish(options: PublishOptions): Promise<Publication> {
  const { to, endpoint, model = DEFAULT_MODEL, keep = DEFAULT_KEEP, simulated } = options;
  const settings = resolveSettings(options);
  checkForecastOptions({ model });
  if (!Number.isInteger(keep) || keep < LEAST_KEEP) {
    throw new InputError('keep', `${keep} is not a number of releases`, `Give a whole number, ${LEAST_KEEP} or more.`);
  }
  const objects = await openObjects(parseAddress(to, 'to'), { endpoint, signal: settings.signal });
  try {
    await checkDestination(objects);
    if (!simulated && !settings.offline) await sync(options);
    const { draft, computed } = await prepare(model, simulated, settings);
    const released = await release(objects, draft, { ...settings, keep });
    if (released.outcome === 'superseded') {
      const newer = `${objects.location} has a newer release, with data of ${released.manifest.dataTime}, which stays.`;
      settings.onWarning(`${newer} To go back, remove v1/ there.`);
    }
    return { ...released, location: objects.location, deadlinesForecast: computed };
  } finally {
    objects.close();
  }
}

/** Unlike advice, a release never falls back on stored data: whoever runs the schedule must hear that it is stale. */
async function sync(options: Options): Promise<void> {
  const source = openFpl(options);
  await source.sync({ seasons: SEASONS_NEEDED }).finally(() => source.close());
}

async function prepare(
  model: string,
  simulated: FplSource | undefined,
  settings: Settings,
): Promise<Pick<Gathered, 'computed'> & { draft: Draft }> {
  const gathered = await (simulated ? gatherFrom(simulated, model, settings) : gatherStored(model, settings));
  const dataSets = buildDataSets(gathered);
  checkDataSets(dataSets);
  const gaps = gapsIn(gathered);
  for (const gap of gaps) settings.onWarning(gap);
  const { season, nextGameweek } = gathered.current.snapshot;
  const draft = {
    ...{ season, nextGameweek, model, gaps, dataSets, version: VERSION, simulated: simulated !== undefined },
    publishedAt: new Date(settings.clock()).toISOString(),
    dataTime: new Date(gathered.dataTime).toISOString(),
  };
  return { draft, computed: gathered.computed };
}
