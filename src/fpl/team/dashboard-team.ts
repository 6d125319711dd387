import { entryStep } from '../data/feeds/sync-context.ts';
import { dashboardValues } from '../data/store/dashboard-values.ts';
import { withStore } from '../data/store/store.ts';
import type { RememberedTeam } from './types.ts';

/** The team in the dashboard's settings. They name no season, so it is the first in which that id was fetched. */
export async function dashboardTeam(home: string): Promise<RememberedTeam | undefined> {
  const { fpl } = await dashboardValues<{ fpl: { teamId: number | null } }>(home, ['fpl']);
  const id = fpl?.teamId;
  if (!id) return undefined;
  return withStore(home, async (store) => {
    const fetches = store.selectFrom('fpl_marks').where('step', '=', entryStep(id));
    const first = await fetches.select('season').orderBy('season').executeTakeFirst();
    return { id, season: first?.season ?? null };
  });
}
