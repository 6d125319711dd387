import { InputError, PitchwallError } from '../errors.ts';
import type { Command, Context } from './context.ts';
import { colour, paragraph, section, table } from './format.ts';

export function addDoctorCommands(program: Command): void {
  program
    .command('doctor')
    .description('check Node, the store and the feeds; the output is safe to share')
    .handle(runDoctor);
  program
    .command('salvage')
    .description('save what still reads of a damaged store, and keep the damaged file')
    .handle(runSalvage);
}

async function runDoctor({ options, printer }: Context): Promise<void> {
  const { diagnose } = await import('../doctor/index.ts');
  const { checks } = await diagnose(options);
  printer.print({
    text: () => [
      ...checks.map(({ name, ok, detail }) =>
        section(`${name}: ${ok ? 'ok' : colour.red('FAILED')}`, paragraph(detail)),
      ),
      options.offline && 'Offline, so the feeds were not checked.',
    ],
    json: () => ({ checks }),
    csv: () => checks,
  });
  const failed = checks.filter(({ ok }) => !ok).length;
  if (failed > 0) throw new PitchwallError(`${failed} of ${checks.length} checks failed.`);
}

async function runSalvage({ options, demo, printer }: Context): Promise<void> {
  if (demo) throw new InputError('demo', 'the demo has no store to salvage', 'Leave it out.');
  const { salvageStore } = await import('../doctor/salvage.ts');
  const { savedInStore } = await import('../server/saved.ts');
  const { keptAs, tables } = await salvageStore(options, [savedInStore]);
  const saved = table(tables, [
    { title: 'What', cell: ({ holds }) => holds },
    { title: 'Records', cell: ({ rows }) => rows },
    { title: 'Lost', cell: ({ whole }) => (whole ? 'none' : 'maybe some') },
  ]);
  printer.print({
    text: () =>
      keptAs === null
        ? ['The store is sound, and was left as it is.']
        : [
            section('Saved into a new store', saved),
            `The damaged file is kept as ${keptAs}`,
            'Sync each game to fetch what can be had again, and restart the dashboard if it is running.',
          ],
    json: () => ({ keptAs, tables }),
    csv: () => tables,
  });
}
