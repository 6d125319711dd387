import { OpenAPIHono } from '@hono/zod-openapi';
import { InputError } from '../errors.ts';
import { firstIssue } from '../io/validation.ts';
import { VERSION } from '../version.ts';
import type { Jobs } from './jobs.ts';
import { addCalendarRoute } from './routes/calendar.ts';
import { addCorrectionRoutes } from './routes/corrections.ts';
import { addJobRoutes } from './routes/jobs.ts';
import type { Api } from './routes/route.ts';
import { addSettingRoutes } from './routes/settings.ts';
import { addViewRoutes } from './routes/views.ts';
import type { Setup, Workspace } from './workspace.ts';

/** The routes under `/api/`. */
export function createApi(jobs: Jobs, setup: Setup, workspaces: { own: Workspace; demo: Workspace }): Api {
  const api: Api = new OpenAPIHono({
    defaultHook: (checked) => {
      if (checked.success) return;
      const { path, problem } = firstIssue(checked.error);
      throw new InputError(path || 'body', problem, 'See /api/openapi.json.');
    },
  });
  api.use(async (context, next) => {
    context.set('workspace', context.req.query('demo') === 'true' ? workspaces.demo : workspaces.own);
    context.header('Cache-Control', 'no-store');
    await next();
  });
  addSettingRoutes(api, setup);
  addCorrectionRoutes(api);
  addViewRoutes(api);
  addCalendarRoute(api);
  addJobRoutes(api, jobs);
  api.doc31('/openapi.json', {
    openapi: '3.1.0',
    info: { title: 'Pitchwall', version: VERSION, description: "The API behind Pitchwall's dashboard." },
    servers: [{ url: '/api' }],
  });
  api.all('*', (context) => context.notFound());
  return api;
}
