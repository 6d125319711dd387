import type { InputError } from '../errors.ts';
import type { F1Source } from '../f1/data/source.ts';
import type { FplSource } from '../fpl/data/source.ts';
import type { Options, Settings } from '../io/settings.ts';
import type { Instant } from '../time.ts';
import type { Deadline, Game } from './deadlines.ts';
import type { NotifyFormat } from './notify/address.ts';

export type AlertKind = 'deadline' | 'news' | 'advice' | 'prices' | 'moved' | 'fixtures' | 'finalFix' | 'failure';

export interface Alert {
  readonly game: Game;
  readonly kind: AlertKind;
  /** One line that makes sense by itself on a lock screen. */
  readonly title: string;
  /** Plain text of a few lines, with times in this machine's zone. */
  readonly text: string;
  /** There are only hours left to act on it. */
  readonly urgent: boolean;
  readonly at: Instant;
}

export interface WatchOptions extends Options {
  /** The FPL team: its id, the address of one of its pages, or a saved file's path. Default: the remembered one. */
  readonly team?: number | string;
  /** The path of an F1 team file. Default: the dashboard's team. */
  readonly f1Team?: string;
  /** Default: each game that has a team, or both if neither has. */
  readonly game?: Game;
  /** Hours before each deadline. Default: 24 and 2. */
  readonly remind?: readonly number[];
  /** The points by which new advice must beat the earlier to be told, 1 at least. Default: 2 in FPL and 5 in F1. */
  readonly threshold?: number;
  readonly horizon?: number;
  readonly seed?: number;
  /** The address to post each alert to. It is never stored, and no message holds it. */
  readonly notify?: string;
  /** Default: by the address. */
  readonly notifyFormat?: NotifyFormat;
  /** Gives each warning about the data once a day, across restarts. Default: true in `watch`, false in `watchOnce`. */
  readonly quiet?: boolean;
  /** Hears of each alert as it is delivered. */
  readonly onAlert?: (alert: Alert) => void;
  /** In place of the system's, for a simulation. */
  readonly clock?: Clock;
  /** In place of `openFpl` and `openF1`, for a simulation. */
  readonly sources?: { readonly fpl?: (options: Options) => FplSource; readonly f1?: (options: Options) => F1Source };
}

/** The options, checked and resolved. */
export interface Watcher {
  readonly options: WatchOptions;
  readonly settings: Settings;
  readonly clock: Clock;
  /** How long before a deadline each reminder is due. */
  readonly leads: readonly number[];
  readonly recipient: Recipient;
}

export interface Recipient {
  /** Tells one address from another, and does not give it away. */
  readonly id: string;
  /** Gives nothing if the alert was delivered. */
  send(alert: Alert): Promise<Undelivered | undefined>;
}

export interface Undelivered {
  readonly problem: string;
  /** Another attempt would fare no better. */
  readonly isFinal: boolean;
  /** How long the service has asked to be left alone. */
  readonly retryAfter?: number;
}

export interface Clock {
  now(): Instant;
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

/** What a manager has been told, or need not be, by topic. An alert is a difference between that and the present. */
export type Facts = Readonly<Record<string, string>>;

/** Its facts count as told once its alert is delivered, or at once if it has none. */
export interface Finding {
  readonly facts: Facts;
  readonly alert?: Draft;
}

/** An alert before it is dated, with its lines apart. Empty ones are left out. */
export interface Draft extends Pick<Alert, 'kind' | 'title'> {
  readonly lines: Lines;
  readonly urgent?: boolean;
}

export type Lines = readonly (string | false | null | undefined)[];

/** One game, with the manager's team in it if he has one. */
export interface Subject {
  readonly game: Game;
  /** Tells this team from any other. */
  readonly key: string;
  /** `FPL team 1234567`. */
  readonly label: string;
  readonly hasTeam: boolean;
  /** Whether the caller named the team, so that a wrong one is his input's fault. */
  readonly isNamed: boolean;
  /** Why the named team cannot be used, if that shows without the game's data. */
  readonly fault?: InputError;
  /** Asks the game's feeds for what is new. */
  fetch(options: Options): Promise<void>;
  /** Reads the store. Unless `offline`, it may fetch a team that the store lacks. */
  read(options: Options, told: Facts): Promise<Reading>;
}

export interface Reading {
  readonly asOf: Instant;
  readonly deadlines: readonly Deadline[];
  /** When the manager's next decision closes. */
  readonly closesAt: Instant | undefined;
  /** A moment at which an alert can fall due without any news. */
  readonly wakeAt?: Instant;
  /** What concerns the team. It is apart, since deadlines are still told if it fails. */
  team(): Promise<TeamReading>;
}

export interface TeamReading {
  readonly findings: readonly Finding[];
  /** The advice for the next deadline, for its reminder. */
  readonly advice?: { readonly facts: Facts; lines(): Lines };
}
