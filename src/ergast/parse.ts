import { ReplyShapeError } from '../io/http.ts';
import { describeIssue } from '../io/validation.ts';
import { PAGES, type Page } from './schemas.ts';
import type { Endpoint, Items } from './types.ts';
import { seal } from './values.ts';

/**
 * The typed items of a reply that you already hold, such as a saved file after `JSON.parse`.
 * @param source What to call the reply in an error.
 * @throws {ReplyShapeError} if it is not an `MRData` reply of that endpoint.
 */
export function parseErgast<Name extends Endpoint>(
  endpoint: Name,
  reply: unknown,
  source = `Ergast ${endpoint}`,
): readonly Items[Name][] {
  return seal(parsePage(endpoint, reply, source).items);
}

export function parsePage<Name extends Endpoint>(endpoint: Name, reply: unknown, source: string): Page<Items[Name]> {
  const parsed = PAGES[endpoint].safeParse(reply);
  if (parsed.success) return parsed.data;
  throw new ReplyShapeError(source, `unexpected reply: ${describeIssue(parsed.error)}`, { cause: parsed.error });
}
