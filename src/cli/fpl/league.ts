import { InputError } from '../../errors.ts';
import { leagueIdOf } from '../../fpl/data/league-reference.ts';
import { checkLeagueOptions, leagueOutlook, MOST_DRAWS } from '../../fpl/league/outlook.ts';
import { holdsIn, recallTeam } from '../../fpl/team/memory.ts';
import { readTeamReference } from '../../fpl/team/reference.ts';
import { wholeNumber } from '../arguments.ts';
import type { Command } from '../context.ts';
import { addForecastOptions, type ForecastFlags, readForecastOptions } from './forecast-options.ts';
import { leagueViews } from './league-views.ts';
import { withSource } from './source.ts';

interface Flags extends ForecastFlags {
  readonly team?: string;
  readonly draws?: number;
}

export function addLeagueCommand(fpl: Command): void {
  addForecastOptions(
    fpl.command('league').description('who is likely to win a mini-league, and which players decide it'),
  )
    .argument('<id|url>', "a classic league's id, or the address of its table")
    .option(
      '--team <id|url>',
      'your team; if it is no member, it races as a guest (default: the remembered team, if a member)',
    )
    .option('--draws <n>', 'how often the league is played out (default: 4000)', wholeNumber(1, MOST_DRAWS))
    .handle<Flags>(async (context, flags, typed) => {
      const id = leagueIdOf(typed, 'league');
      const team = flags.team === undefined ? undefined : await readTeamReference(flags.team);
      if (typeof team === 'object') throw new InputError('team', 'a saved file has no points', "Give your team's id.");
      const options = { ...(await readForecastOptions(context, flags)), draws: flags.draws };
      checkLeagueOptions(options);
      const remembered = team === undefined && !context.demo ? await recallTeam(context.options) : undefined;
      const views = await withSource(context, async (source) => {
        const league = await source.league(id);
        const member = league.members.find((entry) =>
          remembered ? entry.id === remembered.id && holdsIn(remembered, entry.season) : entry.id === team,
        );
        const you = member ?? (team === undefined ? undefined : await source.entry(team));
        const snapshot = await source.snapshot();
        const outlook = leagueOutlook(snapshot, league, { ...options, you });
        context.printer.warnUnlessText(outlook.warnings ?? []);
        return leagueViews(outlook);
      });
      context.printer.print(views);
    });
}
