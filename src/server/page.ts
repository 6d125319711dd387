import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Handler } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { PitchwallError } from '../errors.ts';

/** The same place from src/server/ and from dist/server/. */
export const BUILT_PAGE: string = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** Serves the built page from memory, so that no request ever names a file to read. Any view's URL gives the page. */
export function servePage(folder: string): Handler {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new PitchwallError(`${folder}: the page has not been built. Run "npm run build".`);
  }
  const page = readFileSync(join(folder, 'index.html'), 'utf8');
  const files = new Map([...filesIn(folder, '/'), ...filesIn(folder, '/assets/')]);
  return (context) => {
    const { path } = context.req;
    const [file, isAsset] = [files.get(path), path.startsWith('/assets/')];
    if (!file) return isAsset ? context.notFound() : context.html(page, 200, { 'Cache-Control': 'no-cache' });
    return context.body(file, 200, {
      'Content-Type': getMimeType(path) ?? 'application/octet-stream',
      // An asset's name holds a hash of its content. The icons and the manifest keep theirs.
      'Cache-Control': isAsset ? 'max-age=31536000, immutable' : 'no-cache',
    });
  };
}

function filesIn(folder: string, path: string): [path: string, content: Buffer<ArrayBuffer>][] {
  return readdirSync(join(folder, path), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => [path + name, readFileSync(join(folder, path, name))]);
}
