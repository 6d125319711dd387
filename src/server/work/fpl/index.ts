import { InputError } from '../../../errors.ts';
import { matchesSeen } from '../../../fpl/data/matches-seen.ts';
import { holdsIn } from '../../../fpl/team/memory.ts';
import { fplDeadlines } from '../../../watch/deadlines.ts';
import type { Task } from '../job.ts';
import { deadlinesOf, statusOf } from '../status.ts';
import { advice, confidence } from './advice.ts';
import { captains } from './captains.ts';
import { correct, corrections, done, teamFile } from './corrections.ts';
import { outlookOf, read, withProjections, withSource } from './data.ts';
import { ideas, replacements } from './ideas.ts';
import { league } from './league.ts';
import { live } from './live.ts';
import { fixtures, player, players, prices } from './players.ts';
import { record, seasons } from './record.ts';
import { review } from './review.ts';
import { savedTeam } from './team.ts';

const status: Task<'fpl/status'> = (job) =>
  statusOf(read(job), (snapshot) => {
    const { season, asOf, capturedAt, results, gameweeks, nextGameweek } = snapshot;
    const { playing = [], toCome = [] } = matchesSeen(snapshot) ?? {};
    const next = gameweeks.find(({ id }) => id === nextGameweek);
    return {
      season,
      asOf,
      updatedAt: capturedAt ?? results.at(-1)?.kickoff ?? null,
      next: next ? { name: `Gameweek ${next.id}`, deadline: next.deadline } : null,
      inPlay: playing.length + toCome.length > 0,
    };
  });

/** With an id, it fetches what is stale and checks that the id is found. Without, it fetches everything afresh. */
const sync: Task<'fpl/sync'> = async (job, { teamId, leagueId }) => {
  await withSource(job, async (source) => {
    if (teamId !== undefined) await source.entry(teamId);
    if (leagueId !== undefined) await source.league(leagueId);
    if ((teamId ?? leagueId) !== undefined) return;
    const seasons = await source.sync();
    const team = job.fpl.teamId === null ? undefined : await savedTeam(job, job.fpl.teamId);
    if (team && holdsIn(team, seasons[seasons.length - 1].season)) await source.entry(team.id);
  });
  return status(job, {});
};

const projections: Task<'fpl/projections'> = async (job) => {
  const { report } = withProjections(job, await outlookOf(job));
  if (!report) throw new InputError('projections', 'none were sent', 'Send a CSV file as the body.');
  return report;
};

const deadlines: Task<'fpl/deadlines'> = (job) => deadlinesOf(read(job), fplDeadlines);

export const tasks = {
  status,
  deadlines,
  sync,
  advice,
  confidence,
  corrections,
  correct,
  done,
  teamFile,
  replacements,
  ideas,
  captains,
  prices,
  review,
  players,
  player,
  fixtures,
  league,
  live,
  projections,
  seasons,
  record,
};
