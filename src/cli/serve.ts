import { once } from 'node:events';
import { InputError } from '../errors.ts';
import { wholeNumber } from './arguments.ts';
import { colour } from './colour.ts';
import type { Command, Context } from './context.ts';

const DEFAULT_PORT = 4411;
const LOOPBACK = '127.0.0.1';
const EVERY_INTERFACE = '0.0.0.0';

interface Flags {
  readonly port: number;
  readonly host?: string;
  readonly share?: boolean;
  readonly renewToken?: boolean;
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('the dashboard: both games in your browser')
    .option('--port <n>', 'the port; 0 takes any free one', wholeNumber(0, 65_535), DEFAULT_PORT)
    .option('--host <address>', `the address to listen on (default: ${LOOPBACK}, or all of them when shared)`)
    .option('--share', 'open it to your phone and the local network, behind a token')
    .option('--renew-token', 'share it with a new token, which shuts out every device that has the old one')
    .handle<Flags>(serve);
}

async function serve(context: Context, flags: Flags): Promise<void> {
  const { options, demo, seed, model, horizon } = context;
  const { port, share, renewToken: renew, host = share ? EVERY_INTERFACE : LOOPBACK } = flags;
  if (model !== undefined) throw new InputError('model', 'the dashboard uses the default models', 'Leave it out.');
  if (horizon !== undefined) throw new InputError('horizon', 'the dashboard keeps its own', 'Set it on the page.');
  if (host.trim() === '') throw new InputError('host', 'it is empty', `Give an address, such as ${LOOPBACK}.`);
  if (renew && !share) throw new InputError('renewToken', 'only a shared dashboard has a token', 'Add `share`.');
  const { startDashboard } = await import('../server/index.ts');
  const { shareToken } = await import('../server/share/token.ts');
  const token = share ? await shareToken({ home: options.home, renew }) : undefined;
  const { url, close } = await startDashboard({ ...options, port, host, demo, seed, token });
  try {
    if (token === undefined) announce(context, url, host);
    else await announceShared(context, url, token);
    await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  } finally {
    await close();
  }
}

function announce({ printer }: Context, url: string, host: string): void {
  if (!isLoopback(host)) {
    printer.warn(
      'There is no password: anyone who can reach this address can see and change your teams. --share asks for a token.',
    );
  }
  printer.print({
    text: () => [`The dashboard is at ${url} (Ctrl-C stops it).`],
    json: () => ({ url }),
    csv: () => [{ url }],
  });
}

async function announceShared({ printer }: Context, listening: string, token: string): Promise<void> {
  const [{ sharedAddresses }, { renderUnicodeCompact }] = await Promise.all([
    import('../server/share/addresses.ts'),
    import('uqr'),
  ]);
  const [url, ...others] = sharedAddresses(listening, token);
  // The blocks are the code's light parts, so on a light terminal it would be inverted without these colours.
  const code = renderUnicodeCompact(url, { border: 2 }).replace(/.+/g, (line) =>
    colour.bgBlack(colour.whiteBright(line)),
  );
  printer.print({
    text: () => [
      `The dashboard is at ${url} (Ctrl-C stops it).`,
      code,
      isLoopback(new URL(url).hostname)
        ? 'That address works only on this machine.'
        : 'Scan the code with a phone on the same network.',
      others.length > 0 && ['If that fails, try:', ...others].join('\n  '),
      'Whoever has the address can see and change your teams, and the traffic is not encrypted.\nShare it only on a network that you trust. --renew-token makes a new address.',
    ],
    json: () => ({ url, otherUrls: others }),
    csv: () => [url, ...others].map((each) => ({ url: each })),
  });
}

function isLoopback(host: string): boolean {
  return /^(127\.[\d.]+|\[?::1\]?|localhost)$/.test(host);
}
