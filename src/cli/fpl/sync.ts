import type { Command } from 'commander';
import type { FplSource, SeasonSummary, SyncOptions } from '../../fpl/data/source.ts';
import { holdsIn } from '../../fpl/team/memory.ts';
import { wholeNumber } from '../arguments.ts';
import type { Action, Context } from '../context.ts';
import { rememberedTeam } from './own-team.ts';
import { seasonViews, withSource } from './source.ts';

export function addSyncCommand(fpl: Command, action: Action): void {
  fpl
    .command('sync')
    .description('bring the store up to date from the live game and the history of earlier seasons')
    .option(
      '--team <id>',
      "also fetch a manager's picks, transfers and chips (default: the remembered team)",
      wholeNumber(1, 2 ** 31 - 1),
    )
    .option('--seasons <n>', 'how many earlier seasons to fetch (default: 2)', wholeNumber(0, 20))
    .option('--full', "fetch every player's history, for exact past prices and ownership (about 800 requests)")
    .action(
      action<SyncOptions>(async (context, flags) => {
        const { seasons, team } = await withSource(context, (source) => syncWithTeam(context, source, flags));
        const heading = team === undefined ? 'Synced' : `Synced, with team ${team}`;
        context.printer.print(seasonViews(context.demo ? 'The demo needs no sync' : heading, seasons));
      }),
    );
}

/** The remembered team comes after the sync, which tells whether its season is still the game's. */
async function syncWithTeam(
  context: Context,
  source: FplSource,
  flags: SyncOptions,
): Promise<{ seasons: SeasonSummary[]; team?: number }> {
  const seasons = await source.sync(flags);
  const own = flags.team === undefined ? await rememberedTeam(context) : undefined;
  if (!own) return { seasons, team: flags.team };
  if (holdsIn(own, seasons[seasons.length - 1].season)) return { seasons, team: (await source.entry(own.id)).id };
  context.printer.warn(`Team ${own.id} is not fetched: it is of ${own.season}, and ids change each season.`);
  return { seasons };
}
