import type { Command } from 'commander';
import type { SyncOptions } from '../../fpl/source.ts';
import { wholeNumber } from '../arguments.ts';
import type { Action } from '../context.ts';
import { seasonViews, withSource } from './source.ts';

export function addSyncCommand(fpl: Command, action: Action): void {
  fpl
    .command('sync')
    .description('bring the store up to date from the live game and the history of earlier seasons')
    .option('--team <id>', "also fetch a manager's picks, transfers and chips", wholeNumber(1, 2 ** 31 - 1))
    .option('--seasons <n>', 'how many earlier seasons to fetch (default: 2)', wholeNumber(0, 20))
    .option('--full', "fetch every player's history, for exact past prices and ownership (about 800 requests)")
    .action(
      action<SyncOptions>(async (context, flags) => {
        const seasons = await withSource(context, (source) => source.sync(flags));
        const heading = flags.team === undefined ? 'Synced' : `Synced, with team ${flags.team}`;
        context.printer.print(seasonViews(context.demo ? 'The demo needs no sync' : heading, seasons));
      }),
    );
}
