import type { OpenAPIHono, RouteConfig } from '@hono/zod-openapi';
import { z } from 'zod';
import { failure } from '../shapes/common.ts';
import type { Workspace } from '../workspace.ts';

export type Api = OpenAPIHono<{ Variables: { workspace: Workspace } }>;

type Json<Schema> = { description: string; content: { 'application/json': { schema: Schema } } };

/** The query of every route that reads or changes data. */
export const scope = z.object({
  demo: z.enum(['true', 'false']).optional().describe("`true` for the simulated seasons, in place of the user's store"),
});

/** A route's description for OpenAPI. `parts` holds the schemas of its request and its responses. */
export function route<Path extends string, Parts extends Pick<RouteConfig, 'request' | 'responses'>>(
  method: RouteConfig['method'],
  path: Path,
  summary: string,
  parts: Parts,
): Parts & { method: RouteConfig['method']; path: Path; summary: string } {
  return { method, path, summary, ...parts };
}

export function json<Schema extends z.ZodType>(schema: Schema, description = 'Done'): Json<Schema> {
  return { description, content: { 'application/json': { schema } } };
}

export function body<Schema extends z.ZodType>(schema: Schema): Json<Schema> & { required: true } {
  return { ...json(schema, 'JSON'), required: true };
}

export const BAD_INPUT = { 400: json(failure, 'The request or a setting is wrong') } satisfies RouteConfig['responses'];

/** How a route that waits for a job can fail. */
export const JOB_FAILURES = {
  ...BAD_INPUT,
  409: json(failure, 'The job was cancelled'),
  422: json(failure, 'It could not be done with the data or the feeds as they are'),
  429: json(failure, 'Too many jobs are waiting'),
} satisfies RouteConfig['responses'];
