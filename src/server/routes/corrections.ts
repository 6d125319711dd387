import { z } from 'zod';
import { decodeText } from '../../io/text.ts';
import { corrections, done, newCorrections } from '../shapes/own-team.ts';
import type { InputOf, ResultOf } from '../shapes/tasks.ts';
import type { Workspace } from '../workspace.ts';
import { type Api, body, JOB_FAILURES, json, route, scope } from './route.ts';

const responses = { 200: json(corrections, 'Saved'), ...JOB_FAILURES };

/** The routes that correct the FPL team. A change that the game's rules rule out saves nothing. */
export function addCorrectionRoutes(api: Api): void {
  const add = route('post', '/fpl/corrections', 'Add transfers, or a chip, to what you have done this gameweek', {
    request: { query: scope, body: body(done) },
    responses,
  });
  api.openapi(add, async (context) =>
    context.json(await change(context.var.workspace, 'fpl/done', context.req.valid('json')), 200),
  );
  const replace = route('put', '/fpl/corrections', 'Replace the corrections. A team file stays', {
    request: { query: scope, body: body(newCorrections) },
    responses,
  });
  api.openapi(replace, async (context) =>
    context.json(await change(context.var.workspace, 'fpl/correct', context.req.valid('json')), 200),
  );
  const remove = route('delete', '/fpl/corrections', 'Go back to the public record, without corrections or a file', {
    request: { query: scope },
    responses: { 204: { description: 'Removed' } },
  });
  api.openapi(remove, async (context) => {
    await context.var.workspace.saved.write('corrections', null);
    return context.body(null, 204);
  });
  addTeamFileRoute(api);
}

function addTeamFileRoute(api: Api): void {
  const name = z.string().min(1).max(200).default('my-team.json').describe('Only a label for messages');
  const upload = route('put', '/fpl/team-file', 'Use a saved my-team reply until the deadline', {
    request: {
      query: scope.extend({ name }),
      body: { required: true, content: { 'text/plain': { schema: { type: 'string', format: 'binary' } } } },
    },
    responses,
  });
  api.openapi(upload, async (context) => {
    const { name } = context.req.valid('query');
    const text = decodeText(Buffer.from(await context.req.arrayBuffer()), name);
    return context.json(await change(context.var.workspace, 'fpl/teamFile', { name, text }), 200);
  });
}

async function change<Name extends 'fpl/done' | 'fpl/correct' | 'fpl/teamFile'>(
  workspace: Workspace,
  name: Name,
  input: InputOf<Name>,
): Promise<ResultOf<'fpl/corrections'>> {
  // A file may be the first that the user gives, and then asks for the game's data as an id would.
  const kept: ResultOf<'fpl/done'> = await workspace.run(name, input, { trial: { 'fpl/connected': true } });
  await workspace.saved.write('fpl/connected', true);
  await workspace.saved.write('corrections', kept);
  return workspace.run('fpl/corrections', {});
}
