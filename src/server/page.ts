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
  const assets = new Map(
    readdirSync(join(folder, 'assets')).map((name) => [`/assets/${name}`, readFileSync(join(folder, 'assets', name))]),
  );
  return (context) => {
    const { path } = context.req;
    if (!path.startsWith('/assets/')) return context.html(page, 200, { 'Cache-Control': 'no-cache' });
    const asset = assets.get(path);
    if (!asset) return context.notFound();
    // An asset's name holds a hash of its content.
    return context.body(asset, 200, {
      'Content-Type': getMimeType(path) ?? 'application/octet-stream',
      'Cache-Control': 'max-age=31536000, immutable',
    });
  };
}
