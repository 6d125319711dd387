import { InputError } from '../../../errors.ts';
import { comingGameweek } from '../../../fpl/advice/advise.ts';
import type { Snapshot } from '../../../fpl/data/snapshot.ts';
import { correctTeam } from '../../../fpl/team/corrections.ts';
import { inForce } from '../../../fpl/team/current.ts';
import { teamFromFile } from '../../../fpl/team/file.ts';
import { teamFromEntry } from '../../../fpl/team/from-entry.ts';
import { idInSeason, type RememberedTeam, recallTeam } from '../../../fpl/team/memory.ts';
import type { KeptCorrections, Team } from '../../../fpl/team/types.ts';
import type { JobContext } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { collectingWarnings } from '../snapshot-cache.ts';
import { read, withSource } from './data.ts';

/** The warnings of its fetch stay out of its assumptions, so that the summary is the command's. */
type FetchedTeam = Team & { readonly warnings: readonly string[] };

const teams = new ResultCache<FetchedTeam>(2);

/** The saved team before the next deadline, with its corrections. */
export async function teamOf(job: JobContext): Promise<FetchedTeam> {
  const team = await uncorrectedTeamOf(job);
  const { snapshot } = await read(job);
  const corrected = correctTeam(team, snapshot, comingGameweek(snapshot).id, correctionsOf(job, snapshot) ?? {});
  return { ...corrected, warnings: team.warnings };
}

/** The same as the public record, or the user's file, has it. */
export async function uncorrectedTeamOf(job: JobContext): Promise<FetchedTeam> {
  if (job.fpl.teamId === null && !job.corrections?.file) throw noTeam();
  const { snapshot, serial } = await read(job);
  const file = correctionsOf(job, snapshot)?.file;
  if (file) return { ...teamFromFile(file, snapshot, comingGameweek(snapshot).id), warnings: [] };
  const teamId = await teamIdOf(job, snapshot);
  return teams.get([serial, teamId], async () => {
    const warnings: string[] = [];
    const { id: gameweek } = comingGameweek(snapshot);
    const entry = await withSource(collectingWarnings(job, warnings), (source) => source.entry(teamId));
    return { ...teamFromEntry(entry, snapshot, gameweek), warnings };
  });
}

/** Those that were made to the saved team for the coming deadline. */
export function correctionsOf({ corrections, fpl }: JobContext, snapshot: Snapshot): KeptCorrections | undefined {
  return corrections?.teamId === fpl.teamId ? inForce(corrections, snapshot.season, snapshot.nextGameweek) : undefined;
}

async function teamIdOf(job: JobContext, { season }: Snapshot): Promise<number> {
  const { teamId } = job.fpl;
  if (teamId === null) throw noTeam();
  return idInSeason(await savedTeam(job, teamId), season);
}

export function noTeam(): InputError {
  return new InputError('team', 'no FPL team is saved', "Give its id, or its Points page's address.");
}

/** The saved id, with the season in which it was the user's. */
export async function savedTeam({ demo, options }: JobContext, id: number): Promise<RememberedTeam> {
  const remembered = demo ? undefined : await recallTeam(options);
  return remembered?.id === id ? remembered : { id, season: null };
}
