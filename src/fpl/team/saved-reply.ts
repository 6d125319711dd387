import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { parseJson } from '../../io/json.ts';
import { readText } from '../../io/text.ts';

/** The game's page sends a login header that a typed address lacks, so only the page's own request gets the team. */
export const HOW_TO_SAVE =
  'To save your team, log in to the game, open the browser\'s network panel (F12), load Pick Team, and copy the response of the "my-team" request into a file.';

const refusal = z.object({ detail: z.string() });
const publicPicks = z.object({ picks: z.array(z.unknown()), entry_history: z.object({}) });
/** An HTTP archive (HAR), as which a network panel saves all its requests. */
const httpArchive = z.object({ log: z.object({ entries: z.array(z.unknown()) }) });
const teamRequest = z.object({
  request: z.object({ url: z.string().includes('/my-team/') }),
  response: z.object({
    status: z.literal(200),
    content: z.object({ text: z.string().min(1), encoding: z.string().nullish() }),
  }),
});

/** The `my-team` reply in a file, bare or in an HTTP archive. What is often saved in its place is refused by name. */
export async function readSavedReply(path: string): Promise<unknown> {
  const refuse = (cause: string): InputError => new InputError(`${path}: ${cause}. ${HOW_TO_SAVE}`);
  const text = await readText(path);
  if (/^\s*</.test(text)) throw refuse('it is a web page, not a team');
  if (/^\s*(curl |(await )?fetch\(|https?:|GET )/.test(text)) throw refuse('it is the request, not its response');
  const value = parseReply(text, path);
  if (refusal.safeParse(value).success) throw refuse("it is the game's refusal, which a typed my-team address gets");
  if (publicPicks.safeParse(value).success) throw refuse("it is a past gameweek's picks, which have no prices");
  const archive = httpArchive.safeParse(value).data;
  if (!archive) return value;
  const content = archive.log.entries
    .flatMap((entry) => teamRequest.safeParse(entry).data?.response.content ?? [])
    .at(-1);
  if (!content) throw refuse('none of its requests has a my-team response');
  return parseReply(
    content.encoding === 'base64' ? Buffer.from(content.text, 'base64').toString() : content.text,
    path,
  );
}

function parseReply(text: string, path: string): unknown {
  try {
    return parseJson(text, path);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${cause.message} ${HOW_TO_SAVE}`, { cause }) : cause;
  }
}
