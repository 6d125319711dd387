import { randomBytes } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { messageOf, PitchwallError } from '../../errors.ts';
import { type Options, resolveSettings } from '../../io/settings.ts';

const TOKEN_BYTES = 16;
const WHOLE_TOKEN = new RegExp(`^[0-9a-f]{${2 * TOKEN_BYTES}}$`);

/** The token of a shared dashboard. It is kept beside the store, where only its owner can read it, until it is renewed. */
export async function shareToken(options: Pick<Options, 'home'> & { readonly renew?: boolean }): Promise<string> {
  const { home } = resolveSettings(options);
  const path = join(home, 'share-token');
  const kept = options.renew ? '' : (await readFile(path, 'utf8').catch(() => '')).trim();
  // A file that was cut short must not become a token that is easy to guess.
  if (WHOLE_TOKEN.test(kept)) return kept;
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  try {
    await mkdir(home, { recursive: true });
    await writeFileAtomic(path, `${token}\n`, { mode: 0o600 });
  } catch (cause) {
    throw new PitchwallError(`${path}: the token cannot be saved (${messageOf(cause)}). Make the folder writable.`);
  }
  return token;
}
