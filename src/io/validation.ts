import { z } from 'zod';

/** The first thing wrong with a value, in one line: `picks[3].element: expected number, received string`. */
export function describeIssue(error: z.ZodError): string {
  const { path, problem } = firstIssue(error);
  return path === '' ? problem : `${path}: ${problem}`;
}

export function firstIssue({ issues: [issue] }: z.ZodError): { path: string; problem: string } {
  const problem = issue.message
    .replace(/^Invalid input: /, '')
    .replace(/^expected \w+, received undefined$/, 'missing');
  return { path: z.core.toDotPath(issue.path), problem };
}
