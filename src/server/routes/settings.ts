import { z } from 'zod';
import { decodeText } from '../../io/text.ts';
import { VERSION } from '../../version.ts';
import { status } from '../shapes/common.ts';
import { projectionsReport } from '../shapes/fpl.ts';
import { f1Settings, fplSettings, state } from '../shapes/settings.ts';
import { TASKS } from '../shapes/tasks.ts';
import type { Setup } from '../workspace.ts';
import { type Api, BAD_INPUT, body, JOB_FAILURES, json, route, scope } from './route.ts';

const SAVED = { 204: { description: 'Saved' }, ...BAD_INPUT };

export function addSettingRoutes(api: Api, { demo, options }: Setup): void {
  const readState = route('get', '/state', 'How the server was started, and the saved teams and settings', {
    request: { query: scope },
    responses: { 200: json(state) },
  });
  api.openapi(readState, async (context) => {
    const { fpl, f1, projections, corrections } = await context.var.workspace.saved.read();
    const now = options.now === undefined ? null : Number(options.now);
    const teamFile = corrections?.teamId === fpl.teamId ? (corrections.file?.path ?? null) : null;
    const server = { version: VERSION, demoOnly: demo, offline: options.offline ?? false, now };
    return context.json({ ...server, fpl, f1, projections: projections?.name ?? null, teamFile });
  });
  for (const game of ['fpl', 'f1'] as const) {
    const save = route('put', `/${game}/settings`, `Replace the ${game.toUpperCase()} team and settings`, {
      request: { query: scope, body: body(game === 'fpl' ? fplSettings : f1Settings) },
      responses: SAVED,
    });
    api.openapi(save, async (context) => {
      await context.var.workspace.saved.write(game, context.req.valid('json'));
      return context.body(null, 204);
    });
  }
  addSyncRoutes(api);
  addProjectionRoutes(api);
}

function addSyncRoutes(api: Api): void {
  const syncFpl = route('post', '/fpl/sync', 'Fetch the FPL data, keep it fresh, and save the team or league', {
    request: { query: scope, body: body(TASKS['fpl/sync'].input) },
    responses: { 200: json(status), ...JOB_FAILURES },
  });
  api.openapi(syncFpl, async (context) => {
    const { workspace } = context.var;
    const ids = context.req.valid('json');
    const result = await workspace.run('fpl/sync', ids, { trial: { 'fpl/connected': true } });
    await workspace.saved.write('fpl/connected', true);
    const season = result.data?.season ?? null;
    if (ids.teamId !== undefined) await workspace.saved.chooseTeam({ id: ids.teamId, season });
    const { fpl } = await workspace.saved.read();
    await workspace.saved.write('fpl', { ...fpl, leagueId: ids.leagueId ?? fpl.leagueId });
    return context.json(result, 200);
  });
  const syncF1 = route('post', '/f1/sync', 'Fetch the F1 data, and keep it fresh from now on', {
    request: { query: scope },
    responses: { 200: json(status), ...JOB_FAILURES },
  });
  api.openapi(syncF1, async (context) => {
    const { workspace } = context.var;
    const result = await workspace.run('f1/sync', {}, { trial: { 'f1/connected': true } });
    await workspace.saved.write('f1/connected', true);
    return context.json(result, 200);
  });
}

function addProjectionRoutes(api: Api): void {
  const name = z.string().min(1).max(200).default('projections.csv').describe('Only a label for messages');
  const summary = 'Plan on your own projections. A file that cannot be used changes nothing';
  const upload = route('put', '/fpl/projections', summary, {
    request: {
      query: scope.extend({ name }),
      body: { required: true, content: { 'text/csv': { schema: { type: 'string', format: 'binary' } } } },
    },
    responses: { 200: json(projectionsReport), ...JOB_FAILURES },
  });
  api.openapi(upload, async (context) => {
    const { workspace } = context.var;
    const { name } = context.req.valid('query');
    const projections = { name, text: decodeText(Buffer.from(await context.req.arrayBuffer()), name) };
    const report = await workspace.run('fpl/projections', {}, { trial: { projections } });
    await workspace.saved.write('projections', projections);
    return context.json(report, 200);
  });
  const remove = route('delete', '/fpl/projections', "Go back to the model's forecast", {
    request: { query: scope },
    responses: SAVED,
  });
  api.openapi(remove, async (context) => {
    await context.var.workspace.saved.write('projections', null);
    return context.body(null, 204);
  });
}
