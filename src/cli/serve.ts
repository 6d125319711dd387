import { once } from 'node:events';
import { InputError } from '../errors.ts';
import { wholeNumber } from './arguments.ts';
import type { Command } from './context.ts';

const DEFAULT_PORT = 4411;
const LOOPBACK = '127.0.0.1';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('the dashboard: both games in your browser')
    .option('--port <n>', 'the port; 0 takes any free one', wholeNumber(0, 65_535), DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', LOOPBACK)
    .handle<{ port: number; host: string }>(async ({ options, demo, seed, model, horizon, printer }, flags) => {
      const { port, host } = flags;
      if (model !== undefined) throw new InputError('model', 'the dashboard uses the default models', 'Leave it out.');
      if (horizon !== undefined) throw new InputError('horizon', 'the dashboard keeps its own', 'Set it on the page.');
      if (host.trim() === '') throw new InputError('host', 'it is empty', `Give an address, such as ${LOOPBACK}.`);
      const { startDashboard } = await import('../server/index.ts');
      const { url, close } = await startDashboard({ ...options, port, host, demo, seed });
      if (!/^(127\.[\d.]+|::1|localhost)$/.test(host)) {
        printer.warn('There is no password: anyone who can reach this address can see and change your teams.');
      }
      printer.print({
        text: () => [`The dashboard is at ${url} (Ctrl-C stops it).`],
        json: () => ({ url }),
        csv: () => [{ url }],
      });
      await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
      await close();
    });
}
