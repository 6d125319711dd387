import { type Command, InvalidArgumentError } from 'commander';
import { range } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { checkHorizon } from '../../fpl/advise.ts';
import { seasonStarting } from '../../fpl/archive.ts';
import { checkForecastOptions } from '../../fpl/forecast/index.ts';
import { replaySeason } from '../../fpl/replay/index.ts';
import { SEASONS_SEEN } from '../../fpl/replay/past.ts';
import type { Season } from '../../fpl/rules/types.ts';
import type { Action } from '../context.ts';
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
    .option('--season <season>', 'such as 2024-25', parseSeason);
  addWeightOptions(command).action(
    action<Flags>(async (context, flags) => {
      const { model, horizon, seed, options, demo } = context;
      if (flags.season === undefined && !demo) {
        throw new InputError('--season: no season was given. Give one such as 2024-25, or try --demo.');
      }
      checkHorizon(horizon);
      checkForecastOptions({ model, horizon });
      const controls = await readControlFlags(flags);
      const archive = await withSource(context, (source) =>
        source.archive(flags.season ? seenIn(flags.season) : undefined),
      );
      const season = flags.season ?? archive.seasons[archive.seasons.length - 1].season;
      const until = options.now === undefined ? undefined : Number(options.now);
      const replay = replaySeason(archive, season, {
        model,
        horizon,
        seed,
        controls,
        until,
        onProgress: options.onProgress,
      });
      context.printer.print(replayViews(replay));
    }),
  );
}

function parseSeason(text: string): Season {
  const [, first, second] = /^(\d{4})(?:[-/–](?:\d\d)?(\d\d))?$/.exec(text.trim()) ?? [];
  const season = seasonStarting(Number(first));
  if (first && season.endsWith(second ?? '')) return season;
  throw new InvalidArgumentError('Give a season such as 2024-25.');
}

function seenIn(season: Season): Season[] {
  const year = Number.parseInt(season, 10);
  return range(year - SEASONS_SEEN, year).map(seasonStarting);
}
