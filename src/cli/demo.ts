import { InputError } from '../errors.ts';
import type { Command } from './context.ts';
import { colour, section } from './format.ts';
import { demoAdvice } from './fpl/advise.ts';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('advice for both games on simulated seasons; no network')
    .handle(async (context) => {
      if (context.printer.format === 'csv') {
        const fix = 'Use "fpl advise --demo --csv" or "f1 advise --demo --csv".';
        throw new InputError('csv', 'the demo prints two games', fix);
      }
      const { demoAdviceViews } = await import('./f1/advise.ts');
      const [fpl, f1] = [await demoAdvice(context), await demoAdviceViews(context.seed)];
      context.printer.print({
        text: () => [
          banner('Fantasy Premier League'),
          ...fpl.text(),
          banner('F1 Fantasy'),
          ...f1.text(),
          nextSteps(context.command),
        ],
        json: () => ({ demo: true, fpl: fpl.json(), f1: f1.json() }),
        csv: () => [],
      });
    });
}

function banner(game: string): string {
  return colour.inverse(` ${game}: a demo on simulated seasons, with invented names `);
}

function nextSteps(command: string): string {
  return section(
    'Now for your own team',
    `  ${command} fpl advise --team ID                (the number in the address of your Points page)`,
    `  ${command} f1 advise --team current_team.json  ("${command} f1 advise --demo --full" shows such a file)`,
  );
}
