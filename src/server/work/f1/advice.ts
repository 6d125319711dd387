import { InputError } from '../../../errors.ts';
import { type Advice, advise, bestTeams } from '../../../f1/advice/advise.ts';
import { confidenceOf } from '../../../f1/advice/confidence.ts';
import { describeMove } from '../../../f1/advice/describe-move.ts';
import type { Snapshot } from '../../../f1/data/snapshot.ts';
import { teamAfter } from '../../../f1/plan/team-after.ts';
import type { Team } from '../../../f1/team/types.ts';
import type * as shape from '../../shapes/f1.ts';
import { describeConfidence, scenarioOptions } from '../confidence.ts';
import type { JobContext, Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { read } from './data.ts';
import { marketOf } from './market.ts';

const answers = new ResultCache<shape.Advice>(4);

export const advice: Task<'f1/advice'> = async (job) => {
  const { snapshot, serial } = await read(job);
  return answers.get([serial, job.f1], () => describe(snapshot, adviceFor(job, snapshot)));
};

export const confidence: Task<'f1/confidence'> = async (job, { scenarios }) => {
  const { snapshot } = await read(job);
  const given = adviceFor(job, snapshot);
  const found = await confidenceOf(snapshot, given, { ...scenarioOptions(job), scenarios });
  return describeConfidence(found, (plan) => describeMove(plan, given).headline);
};

export const teams: Task<'f1/teams'> = async (job, { budget }) => {
  const { snapshot } = await read(job);
  const found = bestTeams(snapshot, { budget, horizon: job.f1.horizon, seed: job.seed });
  return { ...found, market: marketOf(snapshot, found.forecast) };
};

function adviceFor({ f1: { team, horizon }, seed }: JobContext, snapshot: Snapshot): Advice {
  if (team?.season !== snapshot.season)
    throw new InputError('team', `none is saved for F1 in ${snapshot.season}`, 'Pick one.');
  return advise(snapshot, team, { horizon, seed });
}

function describe(snapshot: Snapshot, advice: Advice): shape.Advice {
  const { forecast, team, plans, margins, chips, freeTransfers, isUnderWay, summary } = advice;
  const savable = (after: Team): shape.Advice['plans'][number]['teamAfter'] => {
    const { drivers, constructors, freeTransfers, bank, chipsUsed = [], boost, saved } = after;
    return { season: snapshot.season, drivers, constructors, freeTransfers, bank, chipsUsed, boost, saved };
  };
  return {
    ...advice,
    market: marketOf(snapshot, forecast),
    plans: plans.map((plan, rank) => ({
      ...plan,
      ...margins[rank],
      headline: describeMove(plan, advice).headline,
      teamAfter: isUnderWay ? null : savable(teamAfter(team, forecast.races[0], plan.rounds[0], freeTransfers)),
    })),
    chips: chips.map(({ chip, gains, keptValue }) => ({ chip, gains, kept: keptValue })),
    notes: [
      ...summary.assumptions,
      'A plan is worth its points, plus what its price rises can buy later, less what its chips would have been worth later. Rolling means no transfer and no new chip now, and the best moves after.',
    ],
  };
}
