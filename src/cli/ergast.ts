import { join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { type AnyQuery, ENDPOINTS, type Queries, queryPath } from '../ergast/query.ts';
import type { Endpoint } from '../ergast/types.ts';
import { InputError } from '../errors.ts';
import { counted } from '../format.ts';
import { resolveSettings } from '../io/settings.ts';
import { wholeNumber } from './arguments.ts';
import type { Command, Context } from './context.ts';
import { ergastText } from './ergast-views.ts';

interface Flags extends Omit<AnyQuery, 'circuitId' | 'constructorId' | 'driverId' | 'statusId'> {
  readonly circuit?: string;
  readonly team?: string;
  readonly driver?: string;
  readonly status?: number;
  readonly limit?: number;
  readonly offset?: number;
  readonly keys?: string[];
  readonly fresh?: boolean;
  readonly cache: boolean;
  readonly clearCache?: boolean;
}

const NAMES = ENDPOINTS.map((endpoint) => endpoint.toLowerCase()).join(', ');
/** More rows than the service has, lap times included. */
const MOST_ROWS = 10_000_000;

export function addErgastCommand(program: Command): void {
  program
    .command('ergast')
    .description('Formula 1 data from 1950 on: calendars, results, laps, standings')
    .argument('[endpoint]', NAMES)
    .option('--season <year>', 'a year, or current', numberOrWord)
    .option('--round <n>', 'a number, last or next', numberOrWord)
    .option('--driver <id>', 'such as max_verstappen')
    .option('--constructor, --team <id>', 'such as red_bull')
    .option('--circuit <id>', 'such as monza')
    .option('--position <n>', 'the position in the session or championship asked for', wholeNumber(0, 999))
    .option('--grid <n>', 'the starting position', wholeNumber(0, 999))
    .option('--finish <n>', 'the finishing position in the Grand Prix', wholeNumber(0, 999))
    .option('--fastest <rank>', 'the rank of the fastest lap', wholeNumber(0, 999))
    .option('--status <id>', 'an id from "ergast status"', wholeNumber(0, 999))
    .option('--lap <n>', 'one lap, for laps and pitstops', wholeNumber(1, 999))
    .option('--stop <n>', "each driver's nth pit stop", wholeNumber(1, 99))
    .option('--limit <rows>', 'at most this many rows (default: all)', wholeNumber(1, MOST_ROWS))
    .option('--offset <rows>', 'rows to skip', wholeNumber(0, MOST_ROWS))
    .option('--keys <list>', 'the columns for --csv, such as round,results.driver.code', commaSeparated)
    .option('--fresh', 'ask the service even if the cache has an answer')
    .option('--no-cache', 'neither read nor write cached answers')
    .option('--clear-cache', 'remove all cached answers first')
    .handle(showErgast);
}

async function showErgast(context: Context, flags: Flags, typed?: string): Promise<void> {
  const { circuit, team, driver, status, limit, offset, keys, fresh, cache, clearCache, ...rest } = flags;
  const { printer } = context;
  checkFlags(context, flags);
  const endpoint = clearCache && typed === undefined ? undefined : findEndpoint(typed);
  const query = { ...rest, circuitId: circuit, constructorId: team, driverId: driver, statusId: status };
  // A bad query is refused before the cache is cleared.
  if (endpoint) queryPath(endpoint, query);

  const { ErgastClient, toCsv, toTuples } = await import('../ergast/index.ts');
  const { home, urls, offline, onWarning } = resolveSettings(context.options);
  const folder = join(home, 'ergast');
  const client = new ErgastClient({
    baseUrl: urls.ergast,
    cache: { folder, create: true, enabled: cache },
    offline,
    onWarning,
  });
  if (clearCache) printer.note(`Removed ${counted(await client.clearCache(), 'cached answer')}.`);
  if (!endpoint) return;

  const items = await client.list(endpoint, query as Queries[Endpoint], {
    limit,
    offset,
    maxAgeMs: fresh ? 0 : undefined,
    onProgress: ({ done, total }) => {
      if (done < total) printer.progress({ task: `Fetching ${total} rows`, done, total });
    },
  });
  for (const key of keys ?? []) {
    const isEmpty = toTuples(items, { keys: [key, ...(keys ?? [])] }).every(([cell]) => cell === undefined);
    if (isEmpty) printer.warn(`--keys: no row has "${key}", so its column is empty.`);
  }
  printer.print({ text: () => ergastText(endpoint, items), json: () => items, csv: () => toCsv(items, { keys }) });
}

function checkFlags({ demo, options, printer }: Context, { keys, fresh, cache, clearCache }: Flags): void {
  if (demo) throw new InputError('demo', '"ergast" shows only real data', 'Leave it out, or try "f1 advise --demo".');
  if (keys && printer.format !== 'csv') throw new InputError('keys', 'it chooses the columns of CSV', 'Add --csv.');
  if (options.offline && (fresh || !cache)) {
    throw new InputError(fresh ? 'fresh' : 'cache', '--offline answers only from the cache', 'Leave one out.');
  }
  if (clearCache && !cache) throw new InputError('clearCache', '--no-cache leaves the cache alone', 'Leave one out.');
}

/** Case and hyphens are free, so `driver-standings` works. */
function findEndpoint(typed: string | undefined): Endpoint {
  const endpoint = ENDPOINTS.find((name) => name.toLowerCase() === typed?.toLowerCase().replace(/[-_ ]/g, ''));
  if (endpoint) return endpoint;
  throw new InputError('ergast', typed ? `"${typed}" is not an endpoint` : 'no endpoint', `Give one of ${NAMES}.`);
}

function numberOrWord(text: string): number | string {
  return /^\d+$/.test(text.trim()) ? Number(text) : text.trim().toLowerCase();
}

function commaSeparated(text: string): string[] {
  const keys = text.split(/[,\s]+/).filter(Boolean);
  if (keys.length > 0) return keys;
  throw new InvalidArgumentError('Give keys such as season,round.');
}
