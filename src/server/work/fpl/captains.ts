import { PitchwallError } from '../../../errors.ts';
import { withOwnership } from '../../../fpl/advice/captains.ts';
import type { Task } from '../job.ts';
import { advice } from './advice.ts';
import { league } from './league.ts';

/** Apart from the advice, which should not wait for a league to be fetched. One that cannot be had costs only its column. */
export const captains: Task<'fpl/captains'> = async (job) => {
  const { captains } = await advice(job, {});
  if (job.fpl.leagueId === null) return { captains, league: null, warnings: [] };
  try {
    const { name, ownership, warnings = [] } = await league(job, {});
    return { captains: withOwnership(captains, ownership), league: name, warnings };
  } catch (error) {
    if (!(error instanceof PitchwallError)) throw error;
    return { captains, league: null, warnings: [error.message] };
  }
};
