import { InputError } from '../../../errors.ts';
import { comingGameweek } from '../../../fpl/advise.ts';
import { teamFromEntry } from '../../../fpl/team/from-entry.ts';
import type { Team } from '../../../fpl/team/types.ts';
import type { Work } from '../order.ts';
import { Recent } from '../recent.ts';
import { noting } from '../warm.ts';
import { read, withSource } from './data.ts';

const teams = new Recent<Team>(2);

/** The saved team, before the next deadline. */
export async function teamOf(work: Work): Promise<Team> {
  const { teamId } = work.fpl;
  if (teamId === null) throw new InputError("No FPL team is saved. Give its id, or its Points page's address.");
  const { snapshot, serial } = await read(work);
  return teams.get([serial, teamId], async () => {
    const warnings: string[] = [];
    const { id: gameweek } = comingGameweek(snapshot);
    const team = teamFromEntry(
      await withSource(noting(work, warnings), (source) => source.entry(teamId)),
      snapshot,
      gameweek,
    );
    return { ...team, assumptions: [...warnings, ...team.assumptions] };
  });
}
