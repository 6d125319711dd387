import type { z } from 'zod';
import { VIEWS, type ViewName } from '../shapes/tasks.ts';
import { type Api, JOB_FAILURES, json, route, scope } from './route.ts';

/** A GET for each view. The reply comes when its job ends. */
export function addViewRoutes(api: Api): void {
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    const { label, input, result }: { label: string; input: z.ZodObject; result: z.ZodObject } = VIEWS[name];
    const read = route('get', `/${name}`, label, {
      request: { query: input.extend(scope.shape) },
      responses: { 200: json(result), ...JOB_FAILURES },
    });
    api.openapi(read, async (context) => {
      const abandoned = context.req.raw.signal;
      const view: object = await context.var.workspace.run(name, context.req.valid('query'), { abandoned });
      return context.json({ ...view }, 200);
    });
  }
}
