import { type Command as Commander, CommanderError } from 'commander';
import { InputError, PitchwallError } from '../errors.ts';
import { VERSION } from '../version.ts';
import { addCalendarCommand } from './calendar.ts';
import { forTerminal } from './colour.ts';
import { addSharedOptions, Command, type Terminal } from './context.ts';
import { addDemoCommand } from './demo.ts';
import { addDoctorCommands } from './doctor.ts';
import { addErgastCommand } from './ergast.ts';
import { addF1Commands } from './f1/index.ts';
import { describeError } from './flags.ts';
import { addFplCommands } from './fpl/index.ts';
import { groupHelp, HELP } from './help.ts';
import { addServeCommand } from './serve.ts';
import { addWatchCommand } from './watch.ts';

const HELP_COLUMNS = 100;

/** Runs one command line and gives its exit status: 0 done, 1 could not be done, 2 bad input. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = createProgram(terminal);
  let running: Commander = program;
  program.hook('preAction', (_, command) => {
    running = command;
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof PitchwallError)) throw error;
    terminal.stderr.write(`${forTerminal(describeError(error, running))}\n`);
    return error instanceof InputError ? 2 : 1;
  }
}

export function createProgram(terminal: Terminal): Command {
  const program = new Command('pitchwall', terminal)
    .description('Transfers, captains and chips for Fantasy Premier League and F1 Fantasy.')
    .version(VERSION)
    .exitOverride()
    .configureHelp(HELP)
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      getOutHelpWidth: () => Math.min(terminal.stdout.columns ?? HELP_COLUMNS, HELP_COLUMNS),
      outputError: (text, write) => write(`${forTerminal(asOneLine(text))}\n`),
    });
  addSharedOptions(program);
  addDemoCommand(program);
  addFplCommands(program.command('fpl').description('Fantasy Premier League'));
  addF1Commands(program.command('f1').description('F1 Fantasy'));
  addErgastCommand(program);
  addServeCommand(program);
  addWatchCommand(program);
  addCalendarCommand(program);
  addDoctorCommands(program);
  groupHelp(program);
  return program;
}

function asOneLine(commanderMessage: string): string {
  const line = commanderMessage
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');
  return /[.)]$/.test(line) ? line : `${line}. Add --help to see what is allowed.`;
}
