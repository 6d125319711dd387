import { resolve } from 'node:path';
import { InputError } from '../../errors.ts';
import { openF1 } from '../../f1/data/feeds/open.ts';
import { syncF1 } from '../../f1/data/feeds/sync.ts';
import { lockedRace, marketOf, type Snapshot } from '../../f1/data/snapshot.ts';
import { type KeptWhatIf, standingWhatIf } from '../../f1/forecast/what-if.ts';
import { readTeams } from '../../f1/team/file.ts';
import type { Team } from '../../f1/team/types.ts';
import { dashboardValues } from '../../fpl/data/store/dashboard-values.ts';
import { resolveSettings } from '../../io/settings.ts';
import { readText } from '../../io/text.ts';
import type { Instant } from '../../time.ts';
import { f1Deadlines } from '../deadlines.ts';
import { digest } from '../facts.ts';
import { keepInputError } from '../look.ts';
import type { Subject, TeamReading, WatchOptions } from '../types.ts';
import { readF1Teams } from './teams.ts';

type PickedTeam = Team & { readonly season: number };

interface DashboardSettings {
  readonly team: PickedTeam | null;
  readonly moreTeams?: readonly PickedTeam[];
  readonly horizon: number;
  readonly whatIf?: KeptWhatIf;
}

/** F1, with the teams in the file that was named, or else the dashboard's. Either is read afresh at each pass. */
export async function f1Subject(watch: WatchOptions): Promise<Subject> {
  const { f1Team: path } = watch;
  const dashboard = path === undefined ? await dashboardSettings(watch) : undefined;
  const picked = dashboard?.team ? [dashboard.team, ...(dashboard.moreTeams ?? [])] : [];
  const horizon = watch.horizon ?? dashboard?.horizon;
  const remembered = picked.at(0);
  const teamsIn = async (snapshot: Snapshot): Promise<Team[]> => {
    if (path !== undefined) return readTeams(path, marketOf(snapshot));
    if (!remembered) return [];
    if (remembered.season === snapshot.season) return picked.filter(({ season }) => season === snapshot.season);
    throw new InputError('f1Team', `the dashboard's team is of ${remembered.season}`, "Pick this season's there.");
  };
  return {
    game: 'f1',
    key: `f1 ${path === undefined ? 'dashboard' : digest(resolve(path))}`,
    label: path === undefined ? (remembered ? "the dashboard's F1 team" : "F1's deadlines") : `F1 team ${path}`,
    hasTeam: (path ?? remembered) !== undefined,
    isNamed: path !== undefined,
    fault: path === undefined ? undefined : await readText(path).then(() => undefined, keepInputError),
    async fetch(options) {
      // A source of F1 data has no sync of its own.
      if (!watch.sources?.f1) await syncF1(options);
    },
    async read(options, told) {
      const source = (watch.sources?.f1 ?? openF1)({ ...options, offline: true });
      const snapshot = await source.snapshot().finally(() => source.close());
      const isOver = snapshot.upcoming.length === 0 && !lockedRace(snapshot);
      const advising = { ...watch, horizon, whatIf: standingWhatIf(snapshot, dashboard?.whatIf) };
      const team = async (): Promise<TeamReading> =>
        readF1Teams(snapshot, isOver ? [] : await teamsIn(snapshot), told, advising);
      return { asOf: snapshot.asOf, deadlines: f1Deadlines(snapshot), closesAt: closesAt(snapshot), team };
    },
  };
}

async function dashboardSettings(watch: WatchOptions): Promise<DashboardSettings | undefined> {
  const saved = dashboardValues<{ f1: DashboardSettings }>(resolveSettings(watch).home, ['f1']);
  // A store that cannot be read fails again at the look, which tells of it.
  return (await saved.catch(() => undefined))?.f1;
}

/** Once teams have locked, Final Fix is open until the race. */
function closesAt({ races, asOf }: Snapshot): Instant | undefined {
  const race = races.find(({ raceAt }) => raceAt >= asOf);
  return race && (race.lockAt >= asOf ? race.lockAt : race.raceAt);
}
