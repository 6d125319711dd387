import { InputError } from '../../errors.ts';
import type { FplSource, SeasonSummary, SyncOptions } from '../../fpl/data/source.ts';
import { holdsIn } from '../../fpl/team/memory.ts';
import { wholeNumber } from '../arguments.ts';
import type { Command, Context } from '../context.ts';
import { localTime, titledTable } from '../format.ts';
import type { Views } from '../printer.ts';
import { rememberedTeam } from './own-team.ts';
import { withSource } from './source.ts';

/** The two ways to fill the store. */
export function addSyncCommands(fpl: Command): void {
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
    .handle<SyncOptions>(async (context, flags) => {
      const { seasons, team } = await withSource(context, (source) => syncWithTeam(context, source, flags));
      const heading = team === undefined ? 'Synced' : `Synced, with team ${team}`;
      context.printer.print(seasonViews(context.demo ? 'The demo needs no sync' : heading, seasons));
    });
  fpl
    .command('import')
    .description('add seasons to the store from files')
    .argument('<dir>', "a folder with history/, a vaastav checkout, or one season's folder")
    .handle(async (context, _flags, folder) => {
      if (context.demo) throw new InputError('demo', 'the demo has no store to import into', 'Leave the option out.');
      const { importFpl } = await import('../../fpl/data/feeds/import.ts');
      context.printer.print(seasonViews('Imported', await importFpl(folder, context.options)));
    });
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

/** What the store holds, season by season. */
function seasonViews(heading: string, seasons: readonly SeasonSummary[]): Views {
  const records = seasons.map((season) => ({
    ...season,
    capturedAt: season.capturedAt === null ? null : new Date(season.capturedAt).toISOString(),
  }));
  const text = (): string =>
    titledTable(heading, seasons, [
      { title: 'Season', cell: ({ season }) => season },
      { title: 'Players', cell: ({ players }) => players },
      { title: 'Matches', cell: ({ matches, fixtures }) => `${matches} of ${fixtures}`, align: 'right' },
      { title: 'Rows', cell: ({ rows }) => rows },
      { title: 'Latest team news', cell: ({ capturedAt }) => (capturedAt === null ? 'none' : localTime(capturedAt)) },
    ]);
  return { text: () => [text()], json: () => ({ seasons: records }), csv: () => records };
}
