import type { Snapshot } from '../data/snapshot.ts';
import { type ForecastOptions, forecastScenarios } from '../forecast/index.ts';
import { type Choices, replanAfterNextRace } from '../plan/replan.ts';

export interface Task extends Choices {
  readonly snapshot: Snapshot;
  readonly options: Pick<ForecastOptions, 'horizon' | 'seed' | 'whatIf'>;
  readonly scenario: number;
}

/** A pool serves one snapshot, so each thread learns from its history once. */
let draw: ReturnType<typeof forecastScenarios> | undefined;

export default function work(task: Task): number[] {
  draw ??= forecastScenarios(task.snapshot, task.options);
  return replanAfterNextRace(task.snapshot, draw(task.scenario), task).map(({ expectedPoints }) => expectedPoints);
}
