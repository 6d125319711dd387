import { indexBy, lookUp } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import type { Entry } from '../../../fpl/data/entry.ts';
import { leagueOutlook, type Standing } from '../../../fpl/league/outlook.ts';
import { pointsOf } from '../../../fpl/league/table.ts';
import { holdsIn } from '../../../fpl/team/memory.ts';
import type { League } from '../../shapes/fpl.ts';
import type { Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { collectingWarnings } from '../snapshot-cache.ts';
import { outlookOf, withSource } from './data.ts';
import { savedTeam } from './team.ts';

const races = new ResultCache<League>(2);
/** Part of the key, so that a league that lacked a rival is fetched again. */
let incomplete = 0;

export const league: Task<'fpl/league'> = async (job) => {
  const { leagueId, horizon } = job.fpl;
  if (leagueId === null)
    throw new InputError('leagueId', 'no mini-league is saved', "Give its id, or its table's address.");
  const { snapshot, serial, edits } = await outlookOf(job);
  const own = job.fpl.teamId === null ? undefined : await savedTeam(job, job.fpl.teamId);
  const teamId = own && holdsIn(own, snapshot.season) ? own.id : null;
  const options = { horizon, seed: job.seed, minutes: edits.minutes };
  return races.get([serial, leagueId, teamId, options, incomplete], async () => {
    const warnings: string[] = [];
    const { table, you } = await withSource(collectingWarnings(job, warnings), async (source) => {
      const table = await source.league(leagueId);
      const member = table.members.find(({ id }) => id === teamId);
      return { table, you: member ?? (teamId === null ? undefined : await source.entry(teamId)) };
    });
    if (table.unfetched?.length) incomplete++;
    const outlook = leagueOutlook(snapshot, table, { ...options, you });
    const entries = indexBy([...table.members, ...(you ? [you] : [])], ({ id }) => id);
    return {
      ...outlook,
      entries: outlook.entries.map((standing) => ({
        ...standing,
        history: historyOf(lookUp(entries, standing.entry), standing, table.firstGameweek),
      })),
      warnings: [...warnings, ...(outlook.warnings ?? [])],
      assumptions: [...warnings, ...outlook.assumptions],
    };
  });
};

/** His record lags a gameweek in play, so the last total is ours. */
function historyOf({ weeks }: Entry, standing: Standing, firstGameweek: number): League['entries'][number]['history'] {
  const before = weeks.findLast(({ gameweek }) => gameweek < firstGameweek)?.totalPoints ?? 0;
  return weeks
    .filter(({ gameweek }) => gameweek >= firstGameweek)
    .map((week) => ({
      gameweek: week.gameweek,
      total: week === weeks.at(-1) ? pointsOf(standing) : week.totalPoints - before,
    }));
}
