import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { HTTPException } from 'hono/http-exception';
import { InputError, messageOf, PitchwallError } from '../errors.ts';
import { type Options, resolveSettings } from '../io/settings.ts';
import { createApi } from './api.ts';
import { JobError, toFailure } from './failure.ts';
import { guards } from './guards.ts';
import { Jobs } from './jobs.ts';
import { BUILT_PAGE, servePage } from './page.ts';
import { Workspace } from './workspace.ts';

export interface DashboardOptions extends Omit<Options, 'signal' | 'onProgress'> {
  /** 0 takes any free port. */
  readonly port: number;
  readonly host: string;
  readonly demo?: boolean;
  readonly seed?: number;
  /** The folder of the built page. */
  readonly page?: string;
  /** With one, every request must bring it. */
  readonly token?: string;
}

export interface Dashboard {
  /** Ends in a slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the page and its API until it is closed. */
export async function startDashboard(options: DashboardOptions): Promise<Dashboard> {
  const { port, host, demo = false, seed, now } = options;
  const { home, urls, offline, requestsPerSecond, onWarning } = resolveSettings(options);
  const setup = { demo, seed, options: { home, urls, offline, requestsPerSecond, now } };
  const page = servePage(options.page ?? BUILT_PAGE);
  const jobs = new Jobs();
  const own = new Workspace(jobs, setup);
  const workspaces = { own, demo: demo ? own : new Workspace(jobs, { ...setup, demo: true }) };

  const app = new Hono()
    .use(...guards(host, options.token))
    .route('/api', createApi(jobs, setup, workspaces))
    .get('*', compress(), page)
    .notFound((context) => context.json({ error: 'There is no such route. See /api/openapi.json.' }, 404))
    .onError((error, context) => {
      if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
      if (error instanceof PitchwallError) {
        const { body, status } = error instanceof JobError ? error.failure : toFailure(error);
        return context.json(body, status);
      }
      onWarning(error.stack ?? error.message);
      return context.json({ error: 'Pitchwall failed. The terminal that runs it has the details to report.' }, 500);
    });

  const server = createServer(getRequestListener(app.fetch));
  await once(server.listen(port, host), 'listening').catch(async (cause) => {
    await own.saved.close();
    throw cause.code === 'EADDRINUSE' || cause.code === 'EACCES'
      ? new PitchwallError(`\`port\`: ${port} is taken or reserved. Give another, or 0 for any free one.`, { cause })
      : new InputError('host', `cannot listen on ${host} (${messageOf(cause)})`, 'Give an address of this machine.');
  });
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await jobs.close();
      await own.saved.close();
    },
  };
}
