import { InputError } from '../../errors.ts';
import type { Entry } from '../../fpl/data/entry.ts';
import { type RememberedTeam, recallTeam, rememberTeam } from '../../fpl/team/memory.ts';
import { readTeamReference, type TeamReference } from '../../fpl/team/reference.ts';
import type { Context } from '../context.ts';
import { colour } from '../format.ts';

/** The team that was typed, or else the demo's or the remembered one, if there is one. */
export async function optionalTeam(
  context: Context,
  typed: string | undefined,
): Promise<TeamReference | RememberedTeam | undefined> {
  if (typed !== undefined) return readTeamReference(typed);
  return context.demo ? (await import('../../demo/fpl.ts')).DEMO_TEAM_ID : rememberedTeam(context);
}

/** @param how The way to give one, as a sentence. */
export async function requiredTeam(
  context: Context,
  typed: string | undefined,
  how: string,
): Promise<TeamReference | RememberedTeam> {
  const team = await optionalTeam(context, typed);
  if (team === undefined) throw new InputError('team', 'no team was given, and none is remembered', how);
  return team;
}

/** The team for a command that was given none, which is said. The demo has no memory. */
export async function rememberedTeam({ demo, options, printer }: Context): Promise<RememberedTeam | undefined> {
  const team = demo ? undefined : await recallTeam(options);
  if (team) printer.note(colour.dim(`Using team ${team.id}, as remembered. Give another with --team.`));
  return team;
}

/** Remembers a team that has worked, and says so if that is news. */
export async function remember(context: Context, team: Pick<Entry, 'id' | 'season'>): Promise<void> {
  const { demo, options, printer, command } = context;
  if (demo) return;
  const before = await recallTeam({ home: options.home });
  if (before?.id === team.id && before.season === team.season) return;
  if (!(await rememberTeam(team, options))) return;
  const replaced = before && before.id !== team.id ? ` in place of ${before.id}` : '';
  printer.note(colour.dim(`Team ${team.id} is remembered${replaced}, so "${command} fpl advise" is enough next time.`));
}
