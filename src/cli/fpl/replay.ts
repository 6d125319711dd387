import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import { checkHorizon } from '../../fpl/advice/advise.ts';
import { replaySeason } from '../../fpl/backtest/replay/index.ts';
import { seasonsSeenIn } from '../../fpl/data/period.ts';
import { checkForecastOptions } from '../../fpl/forecast/index.ts';
import type { Season } from '../../fpl/rules/types.ts';
import type { Action } from '../context.ts';
import { fplSeason } from '../past-options.ts';
import { addWeightOptions, type ControlFlags, readControlFlags } from './control-options.ts';
import { replayViews } from './replay-views.ts';
import { withSource } from './source.ts';

interface Flags extends ControlFlags {
  readonly season?: Season;
}

export function addReplayCommand(fpl: Command, action: Action): void {
  const command = fpl
    .command('replay')
    .description('play a past season on the advice, knowing only what was known at each deadline')
    .option('--season <season>', 'such as 2024-25', fplSeason);
  addWeightOptions(command).action(
    action<Flags>(async (context, flags) => {
      const { model, horizon, seed, options, demo } = context;
      if (flags.season === undefined && !demo) {
        throw new InputError('season', 'no season was given', 'Give one such as 2024-25, or try --demo.');
      }
      checkHorizon(horizon);
      checkForecastOptions({ model, horizon });
      const controls = await readControlFlags(flags);
      const archive = await withSource(context, (source) =>
        source.archive(flags.season ? seasonsSeenIn(flags.season) : undefined),
      );
      const season = flags.season ?? archive.seasons[archive.seasons.length - 1].season;
      const until = options.now === undefined ? undefined : Number(options.now);
      const { onProgress } = options;
      const replay = replaySeason(archive, season, { model, horizon, seed, controls, until, onProgress });
      context.printer.print(replayViews(replay));
    }),
  );
}
