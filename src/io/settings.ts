import { resolve } from 'node:path';
import envPaths from 'env-paths';
import { InputError } from '../errors.ts';
import type { Instant } from '../time.ts';

/** Base URLs, each ending in a slash. */
export interface FeedUrls {
  readonly fpl: string;
  readonly fplHistory: string;
  readonly ergast: string;
  readonly f1Fantasy: string;
}

export interface Progress {
  readonly task: string;
  readonly done: number;
  readonly total: number;
}

/** Where data comes from and which moment it is for. */
export interface Options {
  /** The store's folder. Default: `PITCHWALL_HOME`, or the platform's data folder. */
  readonly home?: string;
  /** Use only the store. */
  readonly offline?: boolean;
  /** Sets the clock. What is synced is stamped with it, and nothing later is used. */
  readonly now?: Date | Instant;
  /** Default: the `PITCHWALL_*_URL` variables, or the public feeds. */
  readonly urls?: Partial<FeedUrls>;
  /** Replaces each feed's own polite rate, for a mirror of your own. */
  readonly requestsPerSecond?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Hears of stale or missing data. Default: `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

export interface Settings extends Pick<Options, 'requestsPerSecond' | 'signal'> {
  readonly home: string;
  readonly offline: boolean;
  readonly clock: () => Instant;
  readonly urls: FeedUrls;
  readonly onProgress: (progress: Progress) => void;
  readonly onWarning: (message: string) => void;
}

export type Environment = Readonly<Record<string, string | undefined>>;

const FEEDS = {
  fpl: ['PITCHWALL_FPL_URL', 'https://fantasy.premierleague.com/api/'],
  fplHistory: [
    'PITCHWALL_FPL_HISTORY_URL',
    'https://raw.githubusercontent.com/vaastav/Fantasy-Premier-League/master/data/',
  ],
  ergast: ['PITCHWALL_ERGAST_URL', 'https://api.jolpi.ca/ergast/f1/'],
  f1Fantasy: ['PITCHWALL_F1_FANTASY_URL', 'https://fantasy.formula1.com/feeds/'],
} as const;

/** Where a warning goes when the caller gives no handler. */
export const emitWarning = (message: string): void => process.emitWarning(message, 'PitchwallWarning');

/** Fills in what the options leave out, from the environment and then from the defaults. */
export function resolveSettings(options: Options = {}, env: Environment = process.env): Settings {
  const url = (feed: keyof FeedUrls): string => feedUrl(feed, options.urls?.[feed], env);
  const { now } = options;
  if (now !== undefined && Number.isNaN(Number(now))) throw new InputError('now', 'not a valid time', 'Give a Date.');
  return {
    home: resolve(options.home ?? (env.PITCHWALL_HOME || envPaths('pitchwall', { suffix: '' }).data)),
    offline: options.offline ?? false,
    clock: now === undefined ? Date.now : () => Number(now),
    urls: { fpl: url('fpl'), fplHistory: url('fplHistory'), ergast: url('ergast'), f1Fantasy: url('f1Fantasy') },
    requestsPerSecond: options.requestsPerSecond,
    signal: options.signal,
    onProgress: options.onProgress ?? (() => {}),
    onWarning: options.onWarning ?? emitWarning,
  };
}

/** One feed's base URL: the one given, else its variable's, else the public one. */
export function feedUrl(feed: keyof FeedUrls, given?: string, env: Environment = process.env): string {
  const [variable, fallback] = FEEDS[feed];
  const url = given ?? (env[variable] || fallback);
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new InputError(given === undefined ? variable : feed, `"${url}" is not a URL`, `Give one like ${fallback}`);
  }
  return url.endsWith('/') ? url : `${url}/`;
}
