import { InputError } from '../../errors.ts';
import type { FplSource } from '../../fpl/data/source.ts';
import { followGameweek, liveGameweek } from '../../fpl/live/follow.ts';
import type { LiveOptions } from '../../fpl/live/types.ts';
import { isOver } from '../../fpl/live/words.ts';
import { idInSeason } from '../../fpl/team/memory.ts';
import { readTeamReference } from '../../fpl/team/reference.ts';
import type { Command, Context } from '../context.ts';
import { colour } from '../format.ts';
import { liveViews, updateViews } from './live-views.ts';
import { rememberedTeam } from './own-team.ts';
import { withSource } from './source.ts';

interface Flags {
  readonly team?: string;
  readonly league?: string;
  readonly h2h?: string;
  readonly follow?: boolean;
}

export function addLiveCommand(fpl: Command): void {
  fpl
    .command('live')
    .description('your points in the gameweek in play, and where they will end')
    .option('--team <id|url>', 'your team (default: the remembered team)')
    .option('--league <id|url|name>', "add a classic league's live table")
    .option('--h2h <id|url|name>', "add this week's match in a head-to-head league")
    .option('--follow', 'refresh each minute while a match is on, until the last is over')
    .handle<Flags>(async (context, flags) => {
      const { printer, seed, demo } = context;
      const given = flags.team === undefined ? undefined : await readTeamReference(flags.team);
      if (typeof given === 'object') throw new InputError('team', 'a saved file has no points', "Give your team's id.");
      const defaults = demo ? await demoDefaults() : {};
      await withSource(context, async (source) => {
        const team = given ?? defaults.team ?? (await ownTeam(context, source));
        const options = { team, league: flags.league ?? defaults.league, h2h: flags.h2h, seed };
        if (flags.follow) return follow(context, source, options);
        const report = await liveGameweek(source, options);
        printer.warnUnlessText([report.failure ?? [], report.warnings].flat());
        printer.print(liveViews(report));
      });
    });
}

async function demoDefaults(): Promise<LiveOptions> {
  const { DEMO_LEAGUE_ID, DEMO_TEAM_ID } = await import('../../demo/fpl.ts');
  return { team: DEMO_TEAM_ID, league: DEMO_LEAGUE_ID };
}

async function ownTeam(context: Context, source: FplSource): Promise<number | undefined> {
  const remembered = await rememberedTeam(context);
  return remembered && idInSeason(remembered, (await source.snapshot()).season);
}

/** The whole report at first and at the end, and between them what each refresh has changed. */
async function follow(
  { printer, options: { signal } }: Context,
  source: FplSource,
  options: LiveOptions,
): Promise<void> {
  let said: Set<string> | undefined;
  for await (const report of followGameweek(source, { ...options, signal })) {
    const news = report.changes.map((change) => ({ ...change, key: `${change.at} ${change.text}` }));
    const unsaid = news.filter(({ key }) => !said?.has(key)).map(({ text }) => text);
    printer.warnUnlessText([report.failure ?? [], report.warnings].flat());
    if (said) printer.print(updateViews(report, unsaid));
    if (!said || (isOver(report) && printer.format === 'text')) printer.print(liveViews(report));
    if (!said && !isOver(report)) printer.note(colour.dim('\nFollowing. Press Ctrl+C to stop.'));
    said = new Set(news.map(({ key }) => key));
  }
}
