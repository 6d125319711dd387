import { resolve } from 'node:path';
import { InputError } from '../../errors.ts';
import type { Entry } from '../../fpl/data/entry.ts';
import { openFpl } from '../../fpl/data/feeds/open.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import type { FplSource } from '../../fpl/data/source.ts';
import { currentTeam } from '../../fpl/team/current.ts';
import { type RememberedTeam, recallTeam } from '../../fpl/team/memory.ts';
import { readTeamReference, type TeamReference } from '../../fpl/team/reference.ts';
import type { Team } from '../../fpl/team/types.ts';
import { type Options, resolveSettings } from '../../io/settings.ts';
import { followAdvice } from '../alerts/advice.ts';
import { flagsLine, newsFindings } from '../alerts/news.ts';
import { fplDeadlines } from '../deadlines.ts';
import { digest } from '../facts.ts';
import { keepInputError } from '../look.ts';
import type { Facts, Subject, TeamReading, WatchOptions } from '../types.ts';
import { fplAdviser } from './adviser.ts';
import { conditionsOf } from './conditions.ts';
import { doublesAndBlanks } from './fixtures.ts';
import { type DashboardSettings, dashboardSettings } from './planning.ts';
import { priceAlertsFrom, priceFindings } from './prices.ts';

type Reference = TeamReference | RememberedTeam;

/** FPL, with the team that was named or else the remembered one. */
export async function fplSubject(watch: WatchOptions): Promise<Subject> {
  const found = await referenceOf(watch).catch(keepInputError);
  const [reference, fault] = found instanceof InputError ? [undefined, found] : [found];
  const id = isRemembered(reference) ? reference.id : reference;
  const isFile = fault !== undefined || typeof id === 'object';
  const open = watch.sources?.fpl ?? openFpl;
  const using = <Result>(options: Options, use: (source: FplSource) => Promise<Result>): Promise<Result> => {
    const source = open(options);
    return use(source).finally(() => source.close());
  };

  /** The public team changes only at a deadline, so it is fetched only until the store has the last one's picks. */
  const entryOf = async (teamId: number, snapshot: Snapshot, options: Options): Promise<Entry> => {
    const stored = using({ ...options, offline: true }, (source) => source.entry(teamId));
    const hasLastPicks = ({ weeks }: Entry): boolean =>
      weeks.some(({ gameweek, picks }) => picks && gameweek + 1 === snapshot.nextGameweek);
    if (options.offline || (await stored.then(hasLastPicks, () => false))) return stored;
    return using(options, (source) => source.entry(teamId));
  };

  return {
    game: 'fpl',
    key: `fpl ${isFile ? digest(resolve(String(watch.team))) : (id ?? 'none')}`,
    label: isFile || id ? `FPL team ${isFile ? watch.team : id}` : "FPL's deadlines",
    hasTeam: found !== undefined,
    fault,
    isNamed: watch.team !== undefined,
    fetch: async (options) => void (await using(options, (source) => source.sync())),
    async read(options, told) {
      const snapshot = await using({ ...options, offline: true }, (source) => source.snapshot());
      const deadlines = fplDeadlines(snapshot);
      const team = async (): Promise<TeamReading> => {
        const { nextGameweek } = snapshot;
        if (reference === undefined || nextGameweek === null) return { findings: [doublesAndBlanks(snapshot, told)] };
        const entry = (teamId: number): Promise<Entry> => entryOf(teamId, snapshot, options);
        const current = await currentTeam({ entry }, reference, snapshot, nextGameweek);
        const settings = isRemembered(reference)
          ? await dashboardSettings(resolveSettings(watch).home, reference.id)
          : {};
        return readTeam(snapshot, current, settings, told, watch);
      };
      return { asOf: snapshot.asOf, deadlines, closesAt: deadlines[0]?.at, wakeAt: priceAlertsFrom(snapshot), team };
    },
  };
}

/** The remembered team keeps the corrections and settings made in the dashboard, even if it is named again. */
async function referenceOf({ team, home, onWarning }: WatchOptions): Promise<Reference | undefined> {
  // A store that cannot be read fails again at the look, which tells of it.
  const remembered = await recallTeam({ home, onWarning }).catch(() => undefined);
  if (team === undefined) return remembered;
  const named = await readTeamReference(String(team));
  return named === remembered?.id ? { ...remembered, season: null } : named;
}

function isRemembered(reference: Reference | undefined): reference is RememberedTeam {
  return typeof reference === 'object' && 'id' in reference;
}

function readTeam(
  snapshot: Snapshot,
  team: Team,
  settings: DashboardSettings,
  told: Facts,
  watch: WatchOptions,
): TeamReading {
  const advice = followAdvice(fplAdviser(snapshot, team, settings, watch), told);
  const conditions = conditionsOf(snapshot, team, advice.targets);
  return {
    findings: [
      advice.noted,
      ...newsFindings('fpl', conditions, told, advice),
      ...advice.change(),
      ...priceFindings(snapshot, team, advice, told),
      doublesAndBlanks(snapshot, told, team),
    ],
    advice: { facts: advice.facts, lines: () => [...advice.lines(), flagsLine(conditions)] },
  };
}
