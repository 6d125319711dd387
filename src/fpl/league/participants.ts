/** Who takes part in a league's simulation, who is left out, and the sentences that say so. */
import type { Entry } from '../data/entry.ts';
import type { League, LeagueTeam } from '../data/league.ts';
import { picksFault } from '../data/picks-fault.ts';
import type { Snapshot } from '../data/snapshot.ts';

/** A team of the league that is not simulated. */
export interface LeftOut {
  readonly entry: number;
  readonly name: string;
  readonly why: 'new' | 'unfetched' | 'no squad';
  /** What went wrong, if he could not be fetched. */
  readonly reason?: string;
}

export interface Participants {
  /** The members with a squad, then you if you are a guest. */
  readonly entries: readonly Entry[];
  readonly leftOut: readonly LeftOut[];
  /** What the table lacks, as sentences for the manager. */
  readonly warnings: readonly string[];
}

const MOST_NAMED = 20;

export function participantsOf(league: League, snapshot: Snapshot, you?: Entry): Participants {
  const members = league.members.map((member) => (member.id === you?.id && member.weeks.length === 0 ? you : member));
  const everyone = you && !members.some(({ id }) => id === you.id) ? [...members, you] : members;
  const entries = everyone.filter((entry) => hasSquad(entry) && !faultOf(entry, snapshot));
  const takesPart = ({ id }: LeagueTeam): boolean => entries.some((entry) => entry.id === id);
  const absent = members
    .filter((member) => !takesPart(member))
    .map((member): LeftOut => {
      const { id: entry, name } = member;
      const reason = league.unfetched?.find(({ id }) => id === entry)?.reason ?? faultOf(member, snapshot);
      return reason ? { entry, name, why: 'unfetched', reason } : { entry, name, why: 'no squad' };
    });
  const joined = (league.newEntries ?? []).map(({ id: entry, name }): LeftOut => ({ entry, name, why: 'new' }));
  const leftOut = [...absent, ...joined];
  const named = (why: LeftOut['why']): string => teamNames(leftOut.filter((team) => team.why === why));
  const lastDeadline = snapshot.gameweeks.findLast(({ deadline }) => deadline < snapshot.asOf)?.id ?? 0;
  const behind = entries.filter(({ weeks }) => weeks.every(({ gameweek }) => gameweek < lastDeadline));
  const warnings = [
    named('unfetched') && `Could not be fetched, so left out until the next try: ${named('unfetched')}.`,
    named('no squad') && `Left out, as no squad is public: ${named('no squad')}.`,
    named('new') && `New to the league and not yet ranked: ${named('new')}.`,
    league.warning,
    behind.length > 0 &&
      `The picks and points of gameweek ${lastDeadline} are missing for ${behind.length === entries.length ? 'every team' : teamNames(behind)}.`,
    you && !takesPart(you) && !absent.some(({ entry }) => entry === you.id) && yourAbsence(you, snapshot),
  ];
  return { entries, leftOut, warnings: warnings.flatMap((warning) => warning || []) };
}

function hasSquad({ weeks }: Entry): boolean {
  return weeks.findLast(({ chip }) => chip !== 'fh')?.picks !== undefined;
}

/** Of his last picks, and of the squad that returns after a free hit. */
function faultOf({ weeks }: Entry, snapshot: Snapshot): string | undefined {
  const used = [weeks.at(-1), weeks.findLast(({ chip }) => chip !== 'fh')];
  return used.map((week) => week?.picks && picksFault(week.picks, snapshot)).find(Boolean);
}

function yourAbsence(you: Entry, snapshot: Snapshot): string {
  const fault = faultOf(you, snapshot);
  return `Your team ${fault ? `cannot be scored (${fault})` : 'has no public squad yet'}, so it is not in the race.`;
}

function teamNames(teams: readonly Pick<LeftOut, 'name' | 'reason'>[]): string {
  const names = teams.slice(0, MOST_NAMED).map(({ name, reason }) => (reason ? `${name} (${reason})` : name));
  return names.join(', ') + (teams.length > MOST_NAMED ? ` and ${teams.length - MOST_NAMED} more` : '');
}
