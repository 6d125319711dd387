import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { messageOf } from '../../errors.ts';
import type { Jobs } from '../jobs.ts';
import { failure, type Game, game, job } from '../shapes/common.ts';
import { recordState } from '../shapes/record.ts';
import { TASKS } from '../shapes/tasks.ts';
import type { Workspace } from '../workspace.ts';
import { type Api, BAD_INPUT, body, json, route, scope } from './route.ts';

export function addJobRoutes(api: Api, jobs: Jobs): void {
  const list = route('get', '/jobs', 'The work that runs or waits, with its progress', {
    responses: { 200: json(z.object({ jobs: z.array(job) })) },
  });
  api.openapi(list, (context) => context.json({ jobs: jobs.list() }));
  const cancel = route('delete', '/jobs/{id}', 'Cancel a job', {
    request: { params: z.object({ id: z.coerce.number().int() }) },
    responses: { 204: { description: 'Cancelled' }, 404: json(failure, 'It has ended already') },
  });
  api.openapi(cancel, (context) => {
    const { id } = context.req.valid('param');
    if (!jobs.cancel(id)) throw new HTTPException(404, { message: `Job ${id} is not running. See /api/jobs.` });
    return context.body(null, 204);
  });
  for (const each of game.options) addRecordRoutes(api, each);
}

function addRecordRoutes(api: Api, game: Game): void {
  const name = `${game}/record` as const;
  const stateOf = async ({ saved, backtests }: Workspace): Promise<z.infer<typeof recordState>> => ({
    ...backtests[game],
    record: (await saved.read())[name],
  });
  const read = route('get', `/${name}`, 'The last backtest, and whether another is running', {
    request: { query: scope },
    responses: { 200: json(recordState) },
  });
  api.openapi(read, async (context) => context.json(await stateOf(context.var.workspace)));
  const start = route('post', `/${name}`, 'Start a backtest in the background, unless one is running', {
    request: { query: scope, body: body(TASKS[name].input) },
    responses: { 202: json(recordState, 'Started'), ...BAD_INPUT },
  });
  api.openapi(start, async (context) => {
    const { workspace } = context.var;
    if (!workspace.backtests[game].running) void backtest(workspace, game, context.req.valid('json').season);
    return context.json(await stateOf(workspace), 202);
  });
}

async function backtest(workspace: Workspace, game: Game, season: string): Promise<void> {
  const name = `${game}/record` as const;
  workspace.backtests[game] = { running: true, error: null };
  try {
    await workspace.saved.write(name, await workspace.run(name, { season }));
    workspace.backtests[game] = { running: false, error: null };
  } catch (error) {
    workspace.backtests[game] = { running: false, error: messageOf(error) };
  }
}
