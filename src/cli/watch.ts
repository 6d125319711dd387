import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Option } from 'commander';
import { InputError, PitchwallError } from '../errors.ts';
import { counted, listed } from '../format.ts';
import type { Alert, PassReport, WatchOptions } from '../watch/index.ts';
import { NOTIFY_FORMATS } from '../watch/notify/address.ts';
import { decimal } from './arguments.ts';
import { addReminderOptions, type ReminderFlags } from './calendar.ts';
import type { Command, Context } from './context.ts';
import { withFlags } from './flags.ts';
import { colour, localTime, paragraph, section } from './format.ts';

const ADDRESS_VARIABLE = 'PITCHWALL_NOTIFY_URL';
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface Flags extends ReminderFlags, Pick<WatchOptions, 'f1Team' | 'threshold' | 'notify' | 'notifyFormat'> {
  readonly team?: string;
  readonly once?: boolean;
}

export function addWatchCommand(program: Command): void {
  const command = program
    .command('watch')
    .description('tell me of deadlines, team news, price moves and new advice, here or on my phone')
    .option('--team <id|url|file>', 'your FPL team (default: the remembered one)')
    .option('--f1-team <file>', "your F1 team file (default: the dashboard's team)")
    .option('--once', 'make one pass and stop, for cron or a timer')
    .option('--notify <url>', `post each alert to ntfy, Discord, Slack or any address (default: ${ADDRESS_VARIABLE})`)
    .addOption(
      new Option('--notify-format <format>', 'the shape to post (default: by the address)').choices(NOTIFY_FORMATS),
    )
    .option('--threshold <points>', 'what new advice must gain to be told (default: FPL 2, F1 5)', decimal(0, 1000));
  // A mistyped flag is quoted with its value, which may be the secret address.
  const { outputError } = command.configureOutput();
  command.configureOutput({ outputError: (text, write) => outputError?.(withoutAddresses(text), write) });
  addReminderOptions(command).handle<Flags>(async (context, { once, ...flags }) => {
    const { options, model, horizon, seed, printer, env } = context;
    if (model !== undefined) throw new InputError('model', 'the watcher uses the default models', 'Leave it out.');
    const notify = flags.notify ?? (env[ADDRESS_VARIABLE] || undefined);
    // A log has no use for progress.
    const onProgress = process.stderr.isTTY ? options.onProgress : undefined;
    const watching = { ...options, ...flags, horizon, seed, notify, onProgress };
    const onWarning = (message: string): void => printer.note(colour.yellow(withFlags(message, command)));
    try {
      if (context.demo) await passOnDemo(context, watching);
      else await (once ? passOnce(context, watching) : keepWatching(context, { ...watching, onWarning }));
    } catch (error) {
      throw error instanceof InputError ? asTyped(error, flags) : error;
    }
  });
}

async function passOnce(context: Context, options: WatchOptions): Promise<void> {
  const { watchOnce } = await import('../watch/index.ts');
  const isText = context.printer.format === 'text';
  const onAlert = isText ? (alert: Alert) => printAlerts(context, [alert]) : undefined;
  // Cron mails whatever is printed.
  const quiet = !process.stderr.isTTY;
  const { alerts, waiting, refused, hasData, problems, watching } = await watchOnce({ ...options, onAlert, quiet });
  if (!isText) printAlerts(context, alerts);
  const undelivered = waiting.length + refused.length;
  if (undelivered > 0) throw new PitchwallError(`${counted(undelivered, 'alert')} could not be delivered.`);
  if (!hasData) {
    for (const problem of problems) options.onWarning?.(problem);
    throw new PitchwallError('There is no data to watch.');
  }
  if (alerts.length === 0 && !quiet) context.printer.note(`Nothing new for ${listed(watching)}.`);
}

async function keepWatching(context: Context, options: WatchOptions): Promise<void> {
  const { watch } = await import('../watch/index.ts');
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    // A second signal ends the process at once.
    for (const name of SIGNALS) process.off(name, stop);
  };
  for (const name of SIGNALS) process.on(name, stop);
  let announced = '';
  const onPass = ({ watching }: PassReport): void => {
    context.printer.endProgress();
    if (listed(watching) === announced) return;
    announced = listed(watching);
    context.printer.note(
      `Watching ${announced}. Alerts are ${options.notify ? 'posted' : 'printed'}; Ctrl-C stops it.`,
    );
  };
  const onAlert = (alert: Alert): void => printAlerts(context, [alert]);
  await watch({ ...options, onAlert, onPass, signal: stopping.signal }).finally(stop);
}

/** The demo's clock stands still a day before its deadline, so one pass says all. It leaves no record. */
async function passOnDemo(context: Context, options: WatchOptions): Promise<void> {
  const [{ demoFpl, DEMO_TEAM_ID }, { demoF1 }] = await Promise.all([
    import('../demo/fpl.ts'),
    import('../demo/f1.ts'),
  ]);
  context.printer.note(colour.dim('Demo: one pass on simulated seasons with invented names.'));
  const source = demoFpl(context.seed);
  const sources = { fpl: () => source, f1: () => demoF1(context.seed) };
  const home = await mkdtemp(join(tmpdir(), 'pitchwall-'));
  await passOnce(context, { ...options, team: options.team ?? DEMO_TEAM_ID, home, sources }).finally(() =>
    rm(home, { recursive: true, force: true }),
  );
}

function printAlerts({ printer }: Context, alerts: readonly Alert[]): void {
  const inFull = ({ at, title, text }: Alert): string =>
    `${section(title, colour.dim(paragraph(localTime(at))), paragraph(text))}\n`;
  printer.print({
    text: () => alerts.map(inFull),
    json: () => ({ alerts }),
    csv: () => alerts.map((alert) => ({ ...alert, at: new Date(alert.at).toISOString() })),
  });
}

/** Names the variable if that gave the address, and quotes no address that was given as a team by mistake. */
function asTyped({ field, problem, fix }: InputError, flags: Flags): InputError {
  const named = field === 'notify' && flags.notify === undefined ? ADDRESS_VARIABLE : withoutAddresses(field);
  return new InputError(named, withoutAddresses(problem), fix);
}

function withoutAddresses(text: string): string {
  return text.replace(/(https?:\/+|ntfy\.sh\/|discord(app)?\.com\/|hooks\.slack\.com\/)[^\s'"]*/gi, '[address]');
}
