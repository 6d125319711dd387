import { InputError } from '../../../errors.ts';
import { comingGameweek } from '../../../fpl/advice/advise.ts';
import { teamFromEntry } from '../../../fpl/team/from-entry.ts';
import { idInSeason, type RememberedTeam, recallTeam } from '../../../fpl/team/memory.ts';
import type { Team } from '../../../fpl/team/types.ts';
import type { JobContext } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { collectingWarnings } from '../snapshot-cache.ts';
import { read, withSource } from './data.ts';

/** The warnings of its fetch stay out of its assumptions, so that the summary is the command's. */
type FetchedTeam = Team & { readonly warnings: readonly string[] };

const teams = new ResultCache<FetchedTeam>(2);

/** The saved team, before the next deadline. */
export async function teamOf(job: JobContext): Promise<FetchedTeam> {
  if (job.fpl.teamId === null)
    throw new InputError('team', 'no FPL team is saved', "Give its id, or its Points page's address.");
  const { snapshot, serial } = await read(job);
  const teamId = idInSeason(await savedTeam(job, job.fpl.teamId), snapshot.season);
  return teams.get([serial, teamId], async () => {
    const warnings: string[] = [];
    const { id: gameweek } = comingGameweek(snapshot);
    const entry = await withSource(collectingWarnings(job, warnings), (source) => source.entry(teamId));
    return { ...teamFromEntry(entry, snapshot, gameweek), warnings };
  });
}

/** The saved id, with the season in which it was the user's. */
export async function savedTeam({ demo, options }: JobContext, id: number): Promise<RememberedTeam> {
  const remembered = demo ? undefined : await recallTeam(options);
  return remembered?.id === id ? remembered : { id, season: null };
}
