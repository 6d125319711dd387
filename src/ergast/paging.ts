import { ReplyShapeError } from '../io/http.ts';
import type { Instant } from '../time.ts';
import { NoResultsError, QueryError } from './errors.ts';
import { mergeItems } from './merge.ts';
import type { CallOptions, PageProgress } from './options.ts';
import { type Page, parsePage } from './parse.ts';
import { type AnyQuery, queryPath } from './query.ts';
import type { Transport } from './transport.ts';
import type { Endpoint, Items } from './types.ts';
import { seal } from './values.ts';

/** The most that Jolpica sends at once. */
const PAGE_ROWS = 100;

/** A checked query, and the rows from `offset` up to `end` that are wanted of it. */
export interface Listing<Name extends Endpoint> {
  readonly endpoint: Name;
  readonly url: string;
  readonly offset: number;
  readonly end: number;
  readonly settledAt?: Instant;
  readonly call: CallOptions;
}

/** @throws {QueryError} */
export function toListing<Name extends Endpoint>(
  baseUrl: string,
  endpoint: Name,
  query: AnyQuery,
  call: CallOptions,
): Listing<Name> {
  const { offset = 0, limit = Number.POSITIVE_INFINITY } = call;
  if (!Number.isInteger(offset) || offset < 0)
    throw new QueryError('offset', `it is ${offset}`, 'Give a whole number.');
  if (Math.floor(limit) !== limit || limit < 1) throw new QueryError('limit', `it is ${limit}`, 'Give 1, 2 or more.');
  const { season, round } = query;
  // The `next` of a finished season lies in the following one, which is still changing.
  const settledAt = typeof season === 'number' && round !== 'next' ? Date.UTC(season + 1) : undefined;
  return { endpoint, url: baseUrl + queryPath(endpoint, query), offset, end: offset + limit, settledAt, call };
}

/** Every item of a listing, cached as one answer. */
export async function loadAll<Name extends Endpoint>(
  transport: Transport,
  listing: Listing<Name>,
): Promise<readonly Items[Name][]> {
  const { endpoint, url, offset, end, settledAt, call } = listing;
  const pages = await transport.load(
    {
      url: offset === 0 && !Number.isFinite(end) ? url : `${url}#rows=${offset}-${end}`,
      settledAt,
      parse: (replies) => (replies as unknown[]).map((reply) => parsePage(endpoint, reply, url)),
      fetch: async ({ signal, onProgress }) => {
        const replies: unknown[] = [];
        const getPage = async (pageUrl: string): Promise<Page<Items[Name]>> => {
          replies.push(await transport.getJson(pageUrl, signal));
          return parsePage(endpoint, replies.at(-1), pageUrl);
        };
        for await (const page of pagesOf(listing, getPage)) onProgress?.(progressAfter(listing, page));
        return replies;
      },
    },
    call,
  );
  const oddRows = pages.flatMap(({ odd }) => odd);
  transport.reportOddRows(url, oddRows, call);
  const items = pages.flatMap((page) => page.items);
  if (items.length === 0 && !call.allowEmpty) throw new NoResultsError(url);
  return seal(mergeItems(endpoint, items));
}

/** The items of a listing as they arrive, cached page by page. */
export async function* loadEach<Name extends Endpoint>(
  transport: Transport,
  listing: Listing<Name>,
): AsyncGenerator<Items[Name], void> {
  const { endpoint, settledAt, call } = listing;
  const getPage = (url: string): Promise<Page<Items[Name]>> => {
    const parse = (reply: unknown): Page<Items[Name]> => parsePage(endpoint, reply, url);
    const fetch = async ({ signal, onProgress }: CallOptions): Promise<unknown> => {
      const reply = await transport.getJson(url, signal);
      const progress = progressAfter(listing, parse(reply));
      onProgress?.(progress);
      return reply;
    };
    return transport.load({ url, settledAt, parse, fetch }, call);
  };
  // A page's last item is held back, since the next page may continue it.
  let unfinished: Items[Name][] = [];
  for await (const page of pagesOf(listing, getPage)) {
    transport.reportOddRows(listing.url, page.odd, call);
    const items = mergeItems(endpoint, [...unfinished, ...page.items]);
    unfinished = items.splice(-1);
    yield* seal(items);
  }
  if (unfinished.length === 0 && !call.allowEmpty) throw new NoResultsError(listing.url);
  yield* seal(unfinished);
}

async function* pagesOf<Item extends object>(
  { url, offset: first, end }: Listing<Endpoint>,
  getPage: (url: string) => Promise<Page<Item>>,
): AsyncGenerator<Page<Item>, void> {
  let total: number | undefined;
  for (let offset = first; offset < Math.min(end, total ?? end); ) {
    const pageUrl = `${url}?limit=${Math.min(PAGE_ROWS, end - offset)}&offset=${offset}`;
    const page = await getPage(pageUrl);
    total ??= page.total;
    if (page.total !== total) {
      const problem = `the rows went from ${total} to ${page.total} between pages, which the service caches apart for up to an hour`;
      throw new ReplyShapeError(pageUrl, problem);
    }
    if (offset < total && (page.offset !== offset || page.limit < 1 || page.sent === 0)) {
      throw new ReplyShapeError(pageUrl, `expected rows from ${offset} of ${total}, which the reply does not hold`);
    }
    yield page;
    offset += page.limit;
  }
}

function progressAfter({ offset, end }: Listing<Endpoint>, page: Page<unknown>): PageProgress {
  const total = Math.max(0, Math.min(end, page.total) - offset);
  return { done: Math.min(total, page.offset + page.limit - offset), total };
}
