import { InputError } from '../../errors.ts';

/**
 * The id in what a user typed: the number, or the address of the league's table.
 * @param source The option or field that it came from, for the error.
 */
export function leagueIdOf(typed: string, source: string): number {
  const text = typed.trim();
  if (/\/leagues\/\d+\/.*\/h\b/.test(text))
    throw new InputError(source, 'that is a head-to-head league', 'Give a classic one.');
  const id = Number(/(?:^|\/leagues(?:-classic)?\/)(\d{1,9})(?:$|[/?#])/.exec(text)?.[1]);
  if (id >= 1) return id;
  const fix = "Open the league's table, and give its address or the number after /leagues/.";
  throw new InputError(source, `"${text}" holds no league id`, fix);
}
