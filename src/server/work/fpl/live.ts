import { InputError } from '../../../errors.ts';
import { LiveTracker, matchDayOf } from '../../../fpl/live/follow.ts';
import { idInSeason } from '../../../fpl/team/memory.ts';
import type { Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { collectingWarnings } from '../snapshot-cache.ts';
import { read, withSource } from './data.ts';
import { savedTeam } from './team.ts';

/** Each decides when its feeds are due, so any number of open pages cost the same requests. */
const trackers = new ResultCache<{ tracker: LiveTracker; season: string }>(3);

export const live: Task<'fpl/live'> = async (job, { league, h2h }) => {
  const { demo, fpl, seed, syncCount, options } = job;
  if (fpl.teamId === null)
    throw new InputError('team', 'no FPL team is saved', "Give its id, or its Points page's address.");
  const saved = await savedTeam(job, fpl.teamId);
  const { tracker, season } = await trackers.get([demo, syncCount, options.offline, saved, league, h2h], async () => ({
    tracker: new LiveTracker({ team: saved.id, league, h2h, seed }),
    season: (await read(job)).snapshot.season,
  }));
  idInSeason(saved, season);
  const warnings: string[] = [];
  const report = await withSource(collectingWarnings(job, warnings), (source) => {
    const matchDay = matchDayOf(source);
    // The other views' snapshot saves reading the store again. The demo's match day has a moment of its own.
    return tracker.refresh(demo ? matchDay : { ...matchDay, snapshot: async () => (await read(job)).snapshot });
  });
  if (!report.team) throw new RangeError('A report for a team has no team');
  return { ...report, warnings: [...warnings, ...report.warnings] };
};
