import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { checkShape, parseJson, typedNumber } from '../../io/json.ts';
import { withSchemaKeys } from '../../io/keys.ts';
import type { Instant } from '../../time.ts';

/** The game's page sends a login header that a typed address lacks, so only the page's own request gets the team. */
const HOW_TO_SAVE =
  'To save your team, log in to the game, open the browser\'s network panel (F12), load Pick Team, and copy the response of the "my-team" request into a file.';

/** More than any season has given. */
const MOST_FREE_TRANSFERS = 15;

const count = typedNumber.pipe(z.int('expected a whole number').nonnegative('expected 0 or more'));
export const IN_TENTHS = 'expected tenths of a million, such as 55 for £5.5m';
const money = typedNumber.pipe(z.int(IN_TENTHS).nonnegative('expected 0 or more'));
const word = z.string().transform((text) => text.normalize('NFKC').toLowerCase().replace(/\W/g, ''));

const moment = z.string().transform(Date.parse).pipe(z.number('expected a time such as 2026-08-22T09:30:00Z'));

const myTeam = z.object({
  picks: z.array(
    z.object({ element: count, position: count.nullish(), purchase_price: money, selling_price: money.nullish() }),
  ),
  picks_last_updated: moment.nullish(),
  chips: z
    .array(
      z.object({
        name: word,
        status_for_entry: word,
        played_by_entry: z.array(count).nullish(),
        stop_event: count.nullish(),
      }),
    )
    .default([]),
  transfers: z.object({
    limit: count.pipe(z.number().max(MOST_FREE_TRANSFERS)).nullable(),
    made: count.default(0),
    bank: money,
  }),
});

/** The reply of the game's `my-team` endpoint, as a manager saved it. */
export type SavedTeam = z.infer<typeof myTeam> & {
  readonly path: string;
  /** When the file was last written, and when it was read, by the machine's clock. */
  readonly times?: { readonly written: Instant; readonly read: Instant };
};

/** A `SavedTeam` as JSON. */
export const keptTeamFile = myTeam.extend({ picks_last_updated: z.number().nullish(), path: z.string() });

const notLoggedIn = z.object({ detail: z.string() });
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

/** The error for a team file that cannot be used. The remedy is always to save it again. */
export function refusal(path: string, problem: string): InputError {
  return new InputError(path, problem, HOW_TO_SAVE);
}

export function parseSavedReply(text: string, path: string): z.infer<typeof myTeam> {
  return checkShape(withSchemaKeys(replyIn(text, path), myTeam, path), myTeam, path, HOW_TO_SAVE);
}

/** The `my-team` reply in a file, bare or in an HTTP archive. What is often saved in its place is refused by name. */
function replyIn(text: string, path: string): unknown {
  if (/^\s*</.test(text)) throw refusal(path, 'it is a web page, not a team');
  if (/^\s*(curl |(await )?fetch\(|https?:|GET )/.test(text))
    throw refusal(path, 'it is the request, not its response');
  const value = parseReply(text, path);
  if (notLoggedIn.safeParse(value).success)
    throw refusal(path, "it is the game's refusal, which a typed my-team address gets");
  if (publicPicks.safeParse(value).success) throw refusal(path, "it is a past gameweek's picks, which have no prices");
  const archive = httpArchive.safeParse(value).data;
  if (!archive) return value;
  const content = archive.log.entries
    .flatMap((entry) => teamRequest.safeParse(entry).data?.response.content ?? [])
    .at(-1);
  if (!content) throw refusal(path, 'none of its requests has a my-team response');
  const reply = content.encoding === 'base64' ? Buffer.from(content.text, 'base64').toString() : content.text;
  return parseReply(reply, path);
}

function parseReply(text: string, path: string): unknown {
  try {
    return parseJson(text, path);
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    throw new InputError(cause.field, cause.problem, `${cause.fix} ${HOW_TO_SAVE}`, { cause });
  }
}
