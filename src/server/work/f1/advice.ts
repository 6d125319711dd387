import { InputError } from '../../../errors.ts';
import { type Advice, advise } from '../../../f1/advice/advise.ts';
import { bestTeams } from '../../../f1/advice/best-teams.ts';
import { confidenceOf } from '../../../f1/advice/confidence.ts';
import { describeMove } from '../../../f1/advice/describe-move.ts';
import { lockedRace, nextRace, type Snapshot } from '../../../f1/data/snapshot.ts';
import { teamAfter } from '../../../f1/plan/team-after.ts';
import type { Team } from '../../../f1/team/types.ts';
import type * as shape from '../../shapes/f1.ts';
import type { InputOf } from '../../shapes/tasks.ts';
import { describeConfidence, scenarioOptions } from '../confidence.ts';
import type { JobContext, Task } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { forecastOptions, read } from './data.ts';
import { marketOf } from './market.ts';

const answers = new ResultCache<shape.Advice>(8);

export const advice: Task<'f1/advice'> = async (job, asked) => {
  const { snapshot, serial } = await read(job);
  return answers.get([serial, job.f1, asked], () => describe(snapshot, adviceFor(job, snapshot, asked)));
};

export const confidence: Task<'f1/confidence'> = async (job, { scenarios, team }) => {
  const { snapshot } = await read(job);
  const given = adviceFor(job, snapshot, { team });
  const found = await confidenceOf(snapshot, given, { ...scenarioOptions(job), scenarios });
  return describeConfidence(found, (plan) => describeMove(plan, given).headline);
};

export const teams: Task<'f1/teams'> = async (job, { budget, priceMoves }) => {
  const { snapshot } = await read(job);
  const found = bestTeams(snapshot, { ...forecastOptions(job, snapshot), budget, priceMoves: priceMoves === 'true' });
  return { ...found, market: marketOf(snapshot, found.forecast) };
};

function adviceFor(job: JobContext, snapshot: Snapshot, asked: InputOf<'f1/advice'>): Advice {
  // Between seasons that is the thing to say, whatever is saved.
  if (!lockedRace(snapshot)) nextRace(snapshot);
  const { team: number = 1 } = asked;
  const team = [job.f1.team, ...(job.f1.moreTeams ?? [])][number - 1];
  if (team?.season !== snapshot.season) {
    const which = number === 1 ? 'none is' : `no team ${number} is`;
    throw new InputError('team', `${which} saved for F1 in ${snapshot.season}`, 'Pick one.');
  }
  const transfers = asked.try?.split(',').map((pair) => {
    const [out, bought] = pair.split(':');
    return { out, in: bought };
  });
  return advise(snapshot, team, { ...forecastOptions(job, snapshot), try: transfers });
}

function describe(snapshot: Snapshot, advice: Advice): shape.Advice {
  const { forecast, team, plans, margins, chips, freeTransfers, isUnderWay, summary, tried } = advice;
  const savable = (after: Team): shape.AdvisedPlan['teamAfter'] => {
    const { name, drivers, constructors, freeTransfers, bank, chipsUsed = [], locks, bans, boost, saved } = after;
    const { season } = snapshot;
    return isUnderWay
      ? null
      : { season, name, drivers, constructors, freeTransfers, bank, chipsUsed, locks, bans, boost, saved };
  };
  return {
    ...advice,
    market: marketOf(snapshot, forecast),
    plans: plans.map((plan, rank) => ({
      ...plan,
      ...margins[rank],
      headline: describeMove(plan, advice).headline,
      teamAfter: savable(teamAfter(team, forecast.races[0], plan.rounds[0], freeTransfers)),
    })),
    tried: tried && { ...tried, teamAfter: savable(tried.teamAfter) },
    chips: chips.map(({ chip, gains, keptValue }) => ({ chip, gains, kept: keptValue })),
    notes: [
      ...summary.assumptions,
      'A plan is worth its points, plus what its price rises can buy later, less what its chips would have been worth later. Rolling means no transfer and no new chip now, and the best moves after.',
    ],
  };
}
