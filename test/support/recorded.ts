import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const DATA = fileURLToPath(new URL('../../../shared/data', import.meta.url));

/** Whether the recorded data lies beside the checkout. Tests on it use `describe.skipIf(!hasRecordings)`. */
export const hasRecordings: boolean = existsSync(DATA);

/** A path in the recorded data, which is read in place and never copied. */
export function recorded(...parts: string[]): string {
  return join(DATA, ...parts);
}
