import { join } from 'node:path';
import { reviewSeason } from '../../../fpl/backtest/review/index.ts';
import { VERSION } from '../../../version.ts';
import type { Task } from '../job.ts';
import { collectingWarnings } from '../snapshot-cache.ts';
import { withSource } from './data.ts';
import { noTeam, savedTeam } from './team.ts';

export const review: Task<'fpl/review'> = async (job) => {
  if (job.fpl.teamId === null) throw noTeam();
  const team = await savedTeam(job, job.fpl.teamId);
  const { home, onProgress, signal } = job.options;
  const cache = job.demo || !home ? undefined : { folder: join(home, 'cache', 'review'), build: VERSION };
  const warnings: string[] = [];
  const found = await withSource(collectingWarnings(job, warnings), (source) =>
    reviewSeason(source, team, { seed: job.seed, onProgress, signal, cache }),
  );
  return { ...found, notes: [...warnings, ...found.notes] };
};
