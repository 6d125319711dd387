import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Archive, importF1, openF1 } from '../../src/f1/index.ts';
import { recorded } from './recorded.ts';

/** The recorded F1 seasons, by way of a store that is removed again. */
export async function recordedF1(): Promise<Archive> {
  const home = mkdtempSync(join(tmpdir(), 'pitchwall-'));
  try {
    await importF1(recorded('f1'), { home });
    const source = openF1({ home, offline: true });
    return await source.archive().finally(() => source.close());
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
