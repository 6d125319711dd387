import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import type { Action } from '../context.ts';
import { seasonViews } from './source.ts';

export function addImportCommand(fpl: Command, action: Action): void {
  fpl
    .command('import')
    .description('add seasons to the store from files')
    .argument('<dir>', "a folder with history/, a vaastav checkout, or one season's folder")
    .action(
      action(async (context, _flags, folder) => {
        if (context.demo) throw new InputError('demo', 'the demo has no store to import into', 'Leave the option out.');
        const { importFpl } = await import('../../fpl/data/feeds/import.ts');
        context.printer.print(seasonViews('Imported', await importFpl(folder, context.options)));
      }),
    );
}
