import { InputError } from '../../../errors.ts';
import { type Accuracies, backtest, type ModelBacktest } from '../../../f1/backtest/index.ts';
import { officialOutings } from '../../../f1/data/rounds.ts';
import type { ModelRecord } from '../../shapes/record.ts';
import { calibrationOf } from '../calibration.ts';
import type { Task } from '../job.ts';
import { NothingStored, offline } from '../snapshot-cache.ts';
import { read, withSource } from './data.ts';

const MODELS: Readonly<Record<string, Pick<ModelRecord, 'name' | 'role'>>> = {
  race: { name: 'Pitchwall', role: 'default' },
  blend: { name: 'Blend of past scores', role: 'other' },
  mean: { name: 'Season mean', role: 'baseline' },
  price: { name: 'Price', role: 'baseline' },
};

const GROUPS = [
  { name: 'Drivers', kind: 'driver', field: 'drivers' },
  { name: 'Constructors', kind: 'constructor', field: 'constructors' },
] as const;

export const seasons: Task<'f1/seasons'> = async (job) => {
  const outings = await read(job).then(
    ({ snapshot }) => officialOutings(snapshot),
    (error) => (error instanceof NothingStored ? [] : Promise.reject(error)),
  );
  return { seasons: [...new Set(outings.map(({ season }) => String(season)))].reverse() };
};

export const record: Task<'f1/record'> = async (job, { season }) => {
  const { seed, options } = job;
  // The archive may go on past --now.
  const { snapshot } = await read(offline(job));
  const last = snapshot.official.findLast((scores) => scores.season === Number(season))?.round;
  if (last === undefined)
    throw new InputError('season', `no official points are stored for ${season}`, 'Choose another season.');
  const archive = await withSource(offline(job), (source) => source.archive());
  const rounds = { first: 1, last };
  const { models } = backtest(archive, { season: Number(season), rounds, seed, onProgress: options.onProgress });
  return {
    season,
    madeAt: Date.now(),
    groups: GROUPS.map(({ name, kind, field }) => ({
      name,
      models: models.map((model) => describe(model, kind, field)),
    })),
    chances: [],
    notes: ['Each round is forecast from what was known when it locked, and set against the official points.'],
  };
};

function describe(tested: ModelBacktest, kind: string, field: keyof Accuracies): ModelRecord {
  const scored = tested.forecasts.flatMap(({ mean, points, ...asset }) =>
    asset.kind === kind && points !== null ? { forecast: mean, outcome: points } : [],
  );
  return {
    ...(MODELS[tested.model] ?? { name: tested.model, role: 'other' }),
    ...tested[field],
    periods: tested.rounds
      .filter((round) => round[field].count > 0)
      .map((round) => ({ period: round.round, rmse: round[field].rmse })),
    calibration: calibrationOf(scored),
  };
}
