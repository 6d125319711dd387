import { Command as Commander, Option } from 'commander';
import { type Environment, type Options, resolveSettings } from '../io/settings.ts';
import { isoTime, wholeNumber } from './arguments.ts';
import { withFlags } from './flags.ts';
import { type Format, type Output, Printer } from './printer.ts';

/** The process as a command sees it. Tests pass their own. */
export interface Terminal {
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Environment;
}

/** What the options that every command shares come to. */
export interface Context {
  /** For the library: store, clock, feeds, and where progress and warnings go. */
  readonly options: Options;
  /** How the user runs Pitchwall, for the commands that it suggests. */
  readonly command: string;
  readonly demo: boolean;
  readonly model?: string;
  readonly horizon?: number;
  readonly seed?: number;
  readonly printer: Printer;
  readonly env: Environment;
}

interface SharedFlags extends Pick<Context, 'model' | 'horizon' | 'seed'>, Pick<Options, 'home' | 'offline' | 'now'> {
  readonly demo?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
}

export function addSharedOptions(program: Command): void {
  program
    .option('--home <dir>', "where the store lives (default: PITCHWALL_HOME, or the platform's data folder)")
    .option('--offline', 'use only the store')
    .option('--now <time>', 'the moment to advise for, such as 2026-06-03T12:00:00Z', isoTime)
    .option('--demo', 'use simulated seasons with invented names; never touches the network')
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV')
    .option('--model <name>', 'the forecast model')
    .option('--horizon <n>', 'gameweeks or races to look ahead', wholeNumber(1, 38))
    .option('--seed <n>', 'the seed for simulation and search', wholeNumber(0, 2 ** 31 - 1));
}

/** Commander's command, with the terminal that it and its subcommands write to. */
export class Command extends Commander {
  readonly #terminal: Terminal;

  constructor(name: string | undefined, terminal: Terminal) {
    super(name);
    this.#terminal = terminal;
  }

  override createCommand(name?: string): Command {
    return new Command(name, this.#terminal);
  }

  /** Sets the action. The handler gets the context, the command's own options and its arguments. */
  handle<Flags>(handler: (context: Context, flags: Flags, ...args: string[]) => Promise<void>): this {
    return this.action(() => {
      const context = createContext(this, this.#terminal);
      return handler(context, this.opts() as Flags, ...this.args).finally(() => context.printer.endProgress());
    });
  }
}

function createContext(running: Command, { stdout, stderr, env }: Terminal): Context {
  const flags = running.optsWithGlobals<SharedFlags>();
  const format: Format = flags.json ? 'json' : flags.csv ? 'csv' : 'text';
  const printer = new Printer(format, stdout, stderr);
  const { home, urls } = resolveSettings({ home: flags.home }, env);
  const { model, horizon, seed, now, offline, demo = false } = flags;
  const options: Options = {
    home,
    urls,
    now,
    offline: offline || demo,
    onProgress: (progress) => printer.progress(progress),
    onWarning: (message) => printer.warn(withFlags(message, running)),
  };
  const command = env.npm_lifecycle_event === 'start' ? 'npm start --' : 'pitchwall';
  return { options, command, demo, model, horizon, seed, printer, env };
}
