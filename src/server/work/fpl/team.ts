import { InputError } from '../../../errors.ts';
import { comingGameweek } from '../../../fpl/advice/advise.ts';
import { teamFromEntry } from '../../../fpl/team/from-entry.ts';
import { idInSeason, type RememberedTeam, recallTeam } from '../../../fpl/team/memory.ts';
import type { Team } from '../../../fpl/team/types.ts';
import type { Work } from '../order.ts';
import { Recent } from '../recent.ts';
import { noting } from '../warm.ts';
import { read, withSource } from './data.ts';

const teams = new Recent<Team>(2);

/** The saved team, before the next deadline. */
export async function teamOf(work: Work): Promise<Team> {
  if (work.fpl.teamId === null)
    throw new InputError('team', 'no FPL team is saved', "Give its id, or its Points page's address.");
  const { snapshot, serial } = await read(work);
  const teamId = idInSeason(await savedTeam(work, work.fpl.teamId), snapshot.season);
  return teams.get([serial, teamId], async () => {
    const warnings: string[] = [];
    const { id: gameweek } = comingGameweek(snapshot);
    const entry = await withSource(noting(work, warnings), (source) => source.entry(teamId));
    const team = teamFromEntry(entry, snapshot, gameweek);
    return { ...team, assumptions: [...warnings, ...team.assumptions] };
  });
}

/** The saved id, with the season in which it was the user's. */
export async function savedTeam({ demo, options }: Work, id: number): Promise<RememberedTeam> {
  const remembered = demo ? undefined : await recallTeam(options);
  return remembered?.id === id ? remembered : { id, season: null };
}
