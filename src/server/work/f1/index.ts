import { syncF1 } from '../../../f1/data/feeds/sync.ts';
import { finishedRaces, scoreRound } from '../../../f1/data/rounds.ts';
import { lockedRace } from '../../../f1/data/snapshot.ts';
import { f1Deadlines } from '../../../watch/deadlines.ts';
import type { Task } from '../job.ts';
import { offline } from '../snapshot-cache.ts';
import { deadlinesOf, statusOf } from '../status.ts';
import { advice, confidence, teams } from './advice.ts';
import { read, withSource } from './data.ts';
import { market } from './market.ts';
import { record, seasons } from './record.ts';

const status: Task<'f1/status'> = (job) =>
  statusOf(read(job), (snapshot) => {
    const { season, asOf, market, upcoming } = snapshot;
    // In the season's last round, Final Fix is open until the race.
    const locked = lockedRace(snapshot);
    const lastChance = locked ? { name: locked.name, deadline: locked.raceAt } : null;
    const next = upcoming[0] ? { name: upcoming[0].name, deadline: upcoming[0].lockAt } : lastChance;
    return { season: String(season), asOf, updatedAt: market?.knownAt ?? null, next };
  });

const sync: Task<'f1/sync'> = async (job) => {
  if (!job.demo) await syncF1(job.options);
  return status(job, {});
};

const round: Task<'f1/round'> = async (job, wanted) => {
  const { snapshot } = await read(job);
  const { race, scores } = scoreRound(snapshot, wanted);
  const { entrants } = await withSource(offline(job), (source) => source.archive());
  return {
    race,
    finished: finishedRaces(snapshot),
    scores: scores.map(({ kind, ergastId, asset, points, official = null, lines }) => ({
      kind,
      name: (asset ?? entrants.find((each) => each.kind === kind && each.ergastId === ergastId))?.name ?? ergastId,
      points,
      official,
      lines: lines.map((line) => ({ ...line, estimated: line.estimated ?? false })),
    })),
  };
};

const deadlines: Task<'f1/deadlines'> = (job) => deadlinesOf(read(job), f1Deadlines);

export const tasks = { status, deadlines, sync, advice, confidence, market, teams, round, seasons, record };
