// What the advice is made from. For the dashboard's team that includes all that was set there, so that an alert says
// what the page says.

import { forecastWith } from '../../fpl/advice/advise.ts';
import type { TeamAdviceOptions } from '../../fpl/advice/advise-team.ts';
import { controlsOf, type Edits, editsIn, editsOfTeam, type KeptEdits } from '../../fpl/advice/edits.ts';
import { comingGameweeks, DEFAULT_HORIZON } from '../../fpl/data/calendar.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import { dashboardValues } from '../../fpl/data/store/dashboard-values.ts';
import { parseProjections } from '../../fpl/forecast/projections/file.ts';
import type { Forecast } from '../../fpl/forecast/types.ts';
import { wantedPlayers } from '../../fpl/plan/controls/to-constraints.ts';
import { horizonFor, type Team } from '../../fpl/team/types.ts';
import type { WatchOptions } from '../types.ts';

export interface DashboardSettings {
  readonly horizon?: number;
  readonly maxHits?: number;
  readonly projectionsWeight?: number;
  readonly edits?: Edits | null;
  readonly projections?: { readonly name: string; readonly text: string } | null;
}

interface Saved extends KeptEdits, Pick<DashboardSettings, 'projections'> {
  readonly fpl: KeptEdits['fpl'] & DashboardSettings;
}

export async function dashboardSettings(home: string, teamId: number): Promise<DashboardSettings> {
  const { fpl, projections, ...others } = await dashboardValues<Saved>(home, ['fpl', 'fpl/edits', 'projections']);
  if (!fpl) return { projections };
  const { horizon, maxHits, projectionsWeight } = fpl;
  return { horizon, maxHits, projectionsWeight, projections, edits: editsOfTeam({ fpl, ...others }, teamId) };
}

/** @throws {InputError} if the settings cannot be used, as when the projections have run out. */
export function planningOf(
  snapshot: Snapshot,
  team: Team,
  settings: DashboardSettings,
  { seed, horizon: asked }: WatchOptions,
): { readonly forecast: Forecast; readonly options: TeamAdviceOptions } {
  const { maxHits, projectionsWeight, projections: file } = settings;
  const horizon = horizonFor(team, asked ?? settings.horizon) ?? DEFAULT_HORIZON;
  const edits = editsIn(snapshot, settings.edits ?? null);
  const controls = { ...controlsOf(edits, comingGameweeks(snapshot, horizon), team), maxHits };
  const needed = [...team.squad.map(({ id }) => id), ...wantedPlayers(snapshot, controls)];
  const projections = file ? parseProjections(file.text, file.name) : undefined;
  const forecasting = { seed, horizon, minutes: edits.minutes, projections, projectionsWeight };
  return { forecast: forecastWith(snapshot, forecasting, needed).forecast, options: { seed, controls } };
}
