import { demoF1Team } from '../demo/f1.ts';
import { DEMO_LEAGUE_ID, DEMO_TEAM_ID } from '../demo/fpl.ts';
import type { Jobs } from './jobs.ts';
import { NOTHING_SAVED, type Saved, savedInMemory, savedInStore, type Values } from './saved.ts';
import type { Game } from './shapes/common.ts';
import type { RecordState } from './shapes/record.ts';
import type { InputOf, ResultOf, TaskName } from './shapes/tasks.ts';
import type { JobRequest } from './work/job.ts';

export type Setup = Pick<JobRequest, 'demo' | 'seed'> & {
  readonly options: JobRequest['options'] & { readonly home: string };
};

const DEMO_F1_SEASON = 2026;

/** One set of data with the teams and settings that go with it: the user's store, or the demo. */
export class Workspace {
  readonly saved: Saved;
  /** How each game's backtest is going. Its result is saved. */
  readonly backtests: Record<Game, Omit<RecordState, 'record'>> = {
    fpl: { running: false, error: null },
    f1: { running: false, error: null },
  };
  readonly #jobs: Jobs;
  readonly #setup: Setup;
  #syncCount = 0;

  constructor(jobs: Jobs, setup: Setup) {
    this.#jobs = jobs;
    this.#setup = setup;
    this.saved = setup.demo ? savedInMemory(demoValues()) : savedInStore(setup.options.home);
  }

  /** Runs a task on what is saved, or on that with `trial` in place, to try a change before saving it. */
  async run<Name extends TaskName>(
    name: Name,
    input: InputOf<Name>,
    { abandoned, trial }: { readonly abandoned?: AbortSignal; readonly trial?: Partial<Values> } = {},
  ): Promise<ResultOf<Name>> {
    const { fpl, f1, projections, corrections, ...values } = { ...(await this.saved.read()), ...trial };
    const { demo, seed, options } = this.#setup;
    const offline = demo || options.offline || !values[name.startsWith('fpl/') ? 'fpl/connected' : 'f1/connected'];
    if (name.endsWith('/sync')) this.#syncCount++;
    const request = { name, input, fpl, f1, projections, corrections, demo, seed, options: { ...options, offline } };
    return this.#jobs.run({ ...request, syncCount: this.#syncCount }, abandoned);
  }
}

function demoValues(): Values {
  const { drivers, constructors, freeTransfers, bank } = demoF1Team();
  const team = { season: DEMO_F1_SEASON, drivers, constructors, freeTransfers, bank, chipsUsed: [] };
  return {
    ...NOTHING_SAVED,
    fpl: { ...NOTHING_SAVED.fpl, teamId: DEMO_TEAM_ID, leagueId: DEMO_LEAGUE_ID },
    f1: { ...NOTHING_SAVED.f1, team },
  };
}
