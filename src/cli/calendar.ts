import { Option } from 'commander';
import { InputError, PitchwallError } from '../errors.ts';
import type { Deadline, Game } from '../watch/deadlines.ts';
import { decimal } from './arguments.ts';
import type { Command, Context } from './context.ts';

export interface ReminderFlags {
  readonly game?: Game;
  readonly remind?: readonly number[];
}

export function addCalendarCommand(program: Command): void {
  const command = program.command('calendar').description("both games' deadlines, as an iCalendar file with reminders");
  addReminderOptions(command).handle<ReminderFlags>(async (context, { game, remind }) => {
    const { toCalendar } = await import('../watch/calendar.ts');
    const deadlines = await comingDeadlines(context, game ? [game] : ['fpl', 'f1']);
    const rows = deadlines.map((deadline) => ({ ...deadline, at: new Date(deadline.at).toISOString() }));
    if (context.printer.format === 'text') context.printer.file(toCalendar(deadlines, { remind, ...context.options }));
    else context.printer.print({ text: () => [], json: () => ({ deadlines }), csv: () => rows });
  });
}

export function addReminderOptions(command: Command): Command {
  const hours = (text: string): number[] => text.split(',').map(decimal(0.1, 168));
  return command
    .addOption(new Option('--game <game>', 'only this game').choices(['fpl', 'f1']))
    .option('--remind <hours,…>', 'how many hours before a deadline to remind you (default: 24,2)', hours);
}

/** A game without data is left out with a warning, so long as the other has some. */
async function comingDeadlines(context: Context, games: readonly Game[]): Promise<Deadline[]> {
  const deadlines: Deadline[] = [];
  const gaps: string[] = [];
  for (const game of games) {
    try {
      const found = await deadlinesOf(context, game);
      if (found.length === 0) gaps.push(`The stored ${game.toUpperCase()} season has no deadline left.`);
      deadlines.push(...found);
    } catch (error) {
      if (!(error instanceof PitchwallError) || error instanceof InputError) throw error;
      gaps.push(error.message);
    }
  }
  if (deadlines.length === 0) throw new PitchwallError(`There is no deadline to write. ${gaps.join(' ')}`);
  for (const gap of gaps) context.printer.warn(`One game is left out. ${gap}`);
  return deadlines.sort((one, other) => one.at - other.at);
}

async function deadlinesOf(context: Context, game: Game): Promise<Deadline[]> {
  const { f1Deadlines, fplDeadlines } = await import('../watch/deadlines.ts');
  if (game === 'f1') return f1Deadlines(await (await import('./f1/session.ts')).loadSnapshot(context));
  const { withSource } = await import('./fpl/source.ts');
  return fplDeadlines(await withSource(context, (source) => source.snapshot()));
}
