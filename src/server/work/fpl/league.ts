import { indexBy, lookUp } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import type { Entry } from '../../../fpl/entry.ts';
import { leagueOutlook } from '../../../fpl/league/outlook.ts';
import type { League } from '../../shapes/fpl.ts';
import type { Task } from '../order.ts';
import { Recent } from '../recent.ts';
import { noting } from '../warm.ts';
import { outlookOf, withSource } from './data.ts';

const races = new Recent<League>(2);

export const league: Task<'fpl/league'> = async (work) => {
  const { leagueId, teamId, horizon } = work.fpl;
  if (leagueId === null) throw new InputError("No mini-league is saved. Give its id, or its table's address.");
  const { snapshot, serial, edits } = await outlookOf(work);
  const options = { horizon, seed: work.seed, minutes: edits.minutes };
  return races.get([serial, leagueId, teamId, options], async () => {
    const warnings: string[] = [];
    const { table, you } = await withSource(noting(work, warnings), async (source) => {
      const table = await source.league(leagueId);
      const member = table.members.find(({ id }) => id === teamId);
      return { table, you: member ?? (teamId === null ? undefined : await source.entry(teamId)) };
    });
    const outlook = leagueOutlook(snapshot, table, { ...options, you });
    const entries = indexBy([...table.members, ...(you ? [you] : [])], ({ id }) => id);
    const players = indexBy(snapshot.players, ({ id }) => id);
    const clubs = indexBy(snapshot.clubs, ({ id }) => id);
    return {
      ...outlook,
      entries: outlook.entries.map((standing) => ({
        ...standing,
        history: historyOf(lookUp(entries, standing.entry), table.firstGameweek),
      })),
      ownership: outlook.ownership.map((row) => {
        const { name, clubId } = lookUp(players, row.playerId);
        return { ...row, name, club: lookUp(clubs, clubId).shortName };
      }),
      assumptions: [...warnings, ...outlook.assumptions],
    };
  });
};

function historyOf({ weeks }: Entry, firstGameweek: number): League['entries'][number]['history'] {
  const before = weeks.findLast(({ gameweek }) => gameweek < firstGameweek)?.totalPoints ?? 0;
  return weeks
    .filter(({ gameweek }) => gameweek >= firstGameweek)
    .map(({ gameweek, totalPoints }) => ({ gameweek, total: totalPoints - before }));
}
