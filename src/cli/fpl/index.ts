import type { Command } from 'commander';
import type { Action } from '../context.ts';
import { addAdviseCommand } from './advise.ts';
import { addFixturesCommand } from './fixtures.ts';
import { addForecastCommand } from './forecast.ts';
import { addImportCommand } from './import.ts';
import { addSquadCommand } from './squad.ts';
import { addSyncCommand } from './sync.ts';

export function addFplCommands(fpl: Command, action: Action): void {
  addAdviseCommand(fpl, action);
  addSquadCommand(fpl, action);
  addForecastCommand(fpl, action);
  addFixturesCommand(fpl, action);
  addSyncCommand(fpl, action);
  addImportCommand(fpl, action);
}
