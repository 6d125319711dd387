import type { Command } from '../context.ts';
import { addAdviseCommand } from './advise.ts';
import { addBacktestCommand } from './backtest.ts';
import { addFixturesCommand } from './fixtures.ts';
import { addForecastCommand } from './forecast.ts';
import { addLeagueCommand } from './league.ts';
import { addLiveCommand } from './live.ts';
import { addPricesCommand } from './prices.ts';
import { addPublishCommand } from './publish.ts';
import { addReplayCommand } from './replay.ts';
import { addReviewCommand } from './review.ts';
import { addSolveCommand } from './solve.ts';
import { addSquadCommand } from './squad.ts';
import { addSyncCommands } from './sync.ts';

export function addFplCommands(fpl: Command): void {
  addAdviseCommand(fpl);
  addSquadCommand(fpl);
  addSolveCommand(fpl);
  addLeagueCommand(fpl);
  addLiveCommand(fpl);
  addForecastCommand(fpl);
  addFixturesCommand(fpl);
  addPricesCommand(fpl);
  addReviewCommand(fpl);
  addBacktestCommand(fpl);
  addPublishCommand(fpl);
  addReplayCommand(fpl);
  addSyncCommands(fpl);
}
