import { lookUp } from '../../../collections.ts';
import { featureTable } from '../../../math/features.ts';
import { sumBy } from '../../../math/statistics.ts';
import { fixturesOf } from '../../data/calendar.ts';
import type { Fixture } from '../../data/snapshot.ts';
import { availability } from '../availability.ts';
import type { Evidence, Member, Squad } from './evidence.ts';
import { daysBetween, ROLE_FEATURES, UNKNOWN } from './role.ts';
import { STANDING_FEATURES } from './standing.ts';

/** The start rate that a rival with no matches yet is taken to have. Set by judgement. */
const NEWCOMER_START_RATE = 0.25;

/** A squad member in the contest for places in one match. */
interface Contender extends Pick<Member, 'player' | 'role'> {
  readonly available: number;
  readonly startRate: number;
  /** The starts that he has been making and now cannot. */
  readonly vacancy: number;
}

interface Occasion extends Pick<Evidence, 'snapshot' | 'hasNews'> {
  readonly squad: Squad;
  readonly opponents: Squad;
  /** The club's season, and the index in it of the match to pick for. */
  readonly calendar: readonly Fixture[];
  readonly index: number;
}

interface Contest {
  readonly own: Contender;
  /** The others of his position, and how many of that position the club has been starting. */
  readonly rivals: readonly Contender[];
  readonly places: number;
  readonly outfield: readonly Contender[];
}

/** The same for a whole squad. */
const OCCASION_FEATURES = featureTable({
  hasNews: ({ hasNews }: Occasion) => Number(hasNews),
  matchesAhead: ({ calendar, index }) => calendar.slice(0, index).filter(({ finished }) => !finished).length,
  daysAhead: ({ snapshot, calendar, index }) => daysBetween(snapshot.asOf, calendar[index].kickoff),
  gameweek: ({ calendar, index }) => calendar[index].gameweek ?? UNKNOWN,
  restDaysBefore: ({ calendar, index }) => daysBetween(calendar[index - 1]?.kickoff, calendar[index].kickoff),
  restDaysAfter: ({ calendar, index }) => daysBetween(calendar[index].kickoff, calendar[index + 1]?.kickoff),
  clubStrength: ({ squad }) => strengthOf(squad),
  opponentStrength: ({ opponents }) => strengthOf(opponents),
});

/** How a player stands against the rivals who can play in that match. */
const CONTEST_FEATURES = featureTable({
  placesLeftByRivals: ({ places, rivals }: Contest) =>
    places - sumBy(rivals, (rival) => rival.available * rival.startRate),
  placesLeftByRank: (contest) => contest.places - rivalsAhead(contest, (each) => each.startRate),
  rivalVacancies: ({ rivals }) => sumBy(rivals, (rival) => rival.vacancy),
  rivalsReturning: ({ rivals }) =>
    sumBy(rivals, (rival) => rival.available * Math.max(0, rival.startRate - rival.role.recentStarts)),
  outfieldVacancies: ({ outfield }) => sumBy(outfield, (each) => each.vacancy),
  dearerRivals: (contest) => rivalsAhead(contest, (each) => each.player.price),
  moreOwnedRivals: (contest) =>
    contest.own.player.selectedByPercent === null
      ? UNKNOWN
      : rivalsAhead(contest, (each) => each.player.selectedByPercent ?? 0),
});

/** The names of the values in a row of `selectionFeatures`. */
export const SELECTION_FEATURES = [
  ...ROLE_FEATURES.names,
  ...STANDING_FEATURES.names,
  ...OCCASION_FEATURES.names,
  ...CONTEST_FEATURES.names,
];

/** What the minutes model is told of each member for one match: his role and standing, the calendar, and his rivals. */
export function selectionFeatures({ snapshot, hasNews, squads }: Evidence, squad: Squad, fixture: Fixture): number[][] {
  const calendar = fixturesOf(squad.clubId, snapshot.fixtures);
  const index = calendar.findIndex(({ id }) => id === fixture.id);
  const opponents = lookUp(squads, fixture.homeClubId === squad.clubId ? fixture.awayClubId : fixture.homeClubId);
  const occasion = OCCASION_FEATURES.vector({ snapshot, hasNews, squad, opponents, calendar, index });
  const contenders = squad.members.map(({ player, role }): Contender => {
    const available = availability(player, fixture, snapshot);
    const startRate = role.startRate === UNKNOWN ? NEWCOMER_START_RATE : role.startRate;
    return { player, role, available, startRate, vacancy: (1 - available) * role.recentStarts };
  });
  const outfield = contenders.filter(({ player }) => player.position !== 'GKP');
  return contenders.map((own, member) => {
    const rivals = contenders.filter((other) => other !== own && other.player.position === own.player.position);
    const places = own.role.recentStarts + sumBy(rivals, (rival) => rival.role.recentStarts);
    const contest = CONTEST_FEATURES.vector({ own, rivals, places, outfield });
    return own.role.features.concat(squad.standings[member].features, occasion, contest);
  });
}

/** How many available rivals beat him on a measure. A tie counts as half. */
function rivalsAhead({ own, rivals }: Contest, measure: (contender: Contender) => number): number {
  return sumBy(rivals, (rival) => rival.available * (1 + Math.sign(measure(rival) - measure(own)))) / 2;
}

function strengthOf({ rating }: Squad): number {
  return rating.attack.mean - rating.defence.mean;
}
