// Each change is tried on the team here, and the server keeps the result only if it holds.

import { comingGameweek } from '../../../fpl/advice/advise.ts';
import { findPlayer } from '../../../fpl/data/find.ts';
import { correctTeam, withMoreDone, withPricesFixed } from '../../../fpl/team/corrections.ts';
import { parseTeamFile, teamFromFile, withFloatingPrices } from '../../../fpl/team/file.ts';
import type { Corrections, KeptCorrections } from '../../../fpl/team/types.ts';
import type { JobContext, Task } from '../job.ts';
import { read } from './data.ts';
import { correctionsOf, teamOf, uncorrectedTeamOf } from './team.ts';

export const corrections: Task<'fpl/corrections'> = async (job) => {
  const { snapshot } = await read(job);
  const kept = correctionsOf(job, snapshot);
  if (!kept) return { corrections: null };
  const made = (kept.made ?? []).map((transfer) => ({
    ...transfer,
    out: findPlayer(snapshot, transfer.out, 'made'),
    in: findPlayer(snapshot, transfer.in, 'made'),
  }));
  return { corrections: { ...kept, until: comingGameweek(snapshot).deadline, made, file: kept.file?.path } };
};

export const correct: Task<'fpl/correct'> = async (job, given) => {
  const { snapshot } = await read(job);
  const team = await uncorrectedTeamOf(job);
  correctTeam(team, snapshot, comingGameweek(snapshot).id, given);
  return keep(job, { ...withPricesFixed(given, team, snapshot), file: correctionsOf(job, snapshot)?.file });
};

export const done: Task<'fpl/done'> = async (job, more) => {
  const { snapshot } = await read(job);
  const earlier = correctionsOf(job, snapshot);
  const now = { team: await teamOf(job), snapshot, gameweek: comingGameweek(snapshot).id };
  return keep(job, { ...withMoreDone(earlier ?? {}, now, more), file: earlier?.file });
};

/** A file already holds the moves made so far, so it replaces every correction. */
export const teamFile: Task<'fpl/teamFile'> = async (job, { name, text }) => {
  const file = parseTeamFile(text, name);
  const { snapshot } = await read(job);
  teamFromFile(file, snapshot, comingGameweek(snapshot).id);
  return keep(job, { file: withFloatingPrices(file, snapshot) });
};

async function keep(job: JobContext, kept: Corrections & Pick<KeptCorrections, 'file'>): Promise<KeptCorrections> {
  const { snapshot } = await read(job);
  return { ...kept, teamId: job.fpl.teamId, season: snapshot.season, gameweek: comingGameweek(snapshot).id };
}
