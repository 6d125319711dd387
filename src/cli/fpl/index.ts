import type { Command } from 'commander';
import type { Action } from '../context.ts';
import { addAdviseCommand } from './advise.ts';
import { addBacktestCommand } from './backtest.ts';
import { addFixturesCommand } from './fixtures.ts';
import { addForecastCommand } from './forecast.ts';
import { addImportCommand } from './import.ts';
import { addLeagueCommand } from './league.ts';
import { addPublishCommand } from './publish.ts';
import { addReplayCommand } from './replay.ts';
import { addSolveCommand } from './solve.ts';
import { addSquadCommand } from './squad.ts';
import { addSyncCommand } from './sync.ts';

export function addFplCommands(fpl: Command, action: Action): void {
  addAdviseCommand(fpl, action);
  addSquadCommand(fpl, action);
  addSolveCommand(fpl, action);
  addLeagueCommand(fpl, action);
  addForecastCommand(fpl, action);
  addFixturesCommand(fpl, action);
  addBacktestCommand(fpl, action);
  addPublishCommand(fpl, action);
  addReplayCommand(fpl, action);
  addSyncCommand(fpl, action);
  addImportCommand(fpl, action);
}
