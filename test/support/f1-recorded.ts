import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Archive, importF1, openF1 } from '../../src/f1/index.ts';
import { recorded } from './recorded.ts';

/** The recorded F1 seasons, up to round 5 of 2026. */
export function recordedF1(): Promise<Archive> {
  return importedF1([recorded('f1')]);
}

/** These folders or, with none, every recording, by way of a store that is removed again. */
export async function importedF1(folders: readonly string[] = []): Promise<Archive> {
  const home = mkdtempSync(join(tmpdir(), 'pitchwall-'));
  try {
    for (const folder of folders.length > 0 ? folders : [recorded('f1'), recorded('f1-2026-r11')]) {
      await importF1(folder, { home });
    }
    const source = openF1({ home, offline: true });
    return await source.archive().finally(() => source.close());
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
