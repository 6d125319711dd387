import type { z } from 'zod';

/** The first thing wrong with a value, in one line: `picks[3].element: expected number, received string`. */
export function describeIssue({ issues: [issue] }: z.ZodError): string {
  const path = issue.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  const problem = issue.message
    .replace(/^Invalid input: /, '')
    .replace(/^expected \w+, received undefined$/, 'missing');
  return path === '' ? problem : `${path.replace(/^\./, '')}: ${problem}`;
}
