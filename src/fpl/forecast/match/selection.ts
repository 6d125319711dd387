import { groupBy } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { DAY } from '../../../time.ts';
import { fixturesOf } from '../../data/calendar.ts';
import type { Fixture } from '../../data/snapshot.ts';
import { POSITIONS } from '../../rules/types.ts';
import { availability } from '../availability.ts';
import type { Evidence, Member, Squad } from './evidence.ts';
import { UNKNOWN } from './role.ts';

/** For a player with no matches yet, in the count of his rivals' claims. */
const NEWCOMER_START_RATE = 0.25;

/** What the minutes model is told of each member for one match: his role, his rivals for the place, and the calendar. */
export function selectionFeatures({ snapshot, hasNews }: Evidence, squad: Squad, fixture: Fixture): number[][] {
  const calendar = fixturesOf(squad.clubId, snapshot.fixtures);
  const place = calendar.findIndex(({ id }) => id === fixture.id);
  const daysTo = (other: Fixture | undefined): number =>
    other?.kickoff && fixture.kickoff ? Math.abs(fixture.kickoff - other.kickoff) / DAY : UNKNOWN;
  const occasion = [
    Number(hasNews),
    calendar.slice(0, place).filter(({ finished }) => !finished).length,
    snapshot.nextGameweek ?? UNKNOWN,
    daysTo(calendar[place - 1]),
    daysTo(calendar[place + 1]),
    squad.rating.attack.mean - squad.rating.defence.mean,
  ];

  const claims = squad.members.map((member) => claimOf(member, availability(member.player, fixture, snapshot)));
  const byPosition = groupBy(claims, ({ player }) => player.position);
  const outfieldVacancies = sumBy(claims, (claim) => (claim.player.position === 'GKP' ? 0 : claim.vacancy));
  return claims.map((own) => {
    const { player, role } = own;
    const rivals = (byPosition.get(player.position) ?? []).filter((other) => other !== own);
    const places = role.recentStarts + sumBy(rivals, (rival) => rival.role.recentStarts);
    const ahead = (measure: (claim: Claim) => number): number =>
      sumBy(rivals, (rival) => rival.available * (1 + Math.sign(measure(rival) - measure(own)))) / 2;
    const owned = player.selectedByPercent;
    return [
      ...role.features,
      ...occasion,
      POSITIONS.indexOf(player.position),
      player.price,
      owned ?? UNKNOWN,
      player.newsAddedAt === null ? UNKNOWN : Math.max(0, (snapshot.asOf - player.newsAddedAt) / DAY),
      places - sumBy(rivals, (rival) => rival.available * rival.startRate),
      places - ahead((claim) => claim.startRate),
      sumBy(rivals, (rival) => rival.vacancy),
      sumBy(rivals, (rival) => rival.available * Math.max(0, rival.startRate - rival.role.recentStarts)),
      outfieldVacancies,
      ahead((claim) => claim.player.price),
      owned === null ? UNKNOWN : ahead((claim) => claim.player.selectedByPercent ?? 0),
    ];
  });
}

interface Claim extends Pick<Member, 'player' | 'role'> {
  readonly available: number;
  readonly startRate: number;
  /** The starts that he has been making and now cannot. */
  readonly vacancy: number;
}

function claimOf(member: Member, available: number): Claim {
  const { startRate, recentStarts } = member.role;
  const vacancy = (1 - available) * recentStarts;
  return {
    player: member.player,
    role: member.role,
    available,
    vacancy,
    startRate: startRate === UNKNOWN ? NEWCOMER_START_RATE : startRate,
  };
}
