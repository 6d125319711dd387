import { lookUp } from '../../collections.ts';
import { counted } from '../../format.ts';
import { fixturesOf } from '../data/calendar.ts';
import { BAN, isOnInternationalDuty, LOAN, TOURNAMENT } from '../data/risks.ts';
import type { Fixture, Player, PlayerFixture, Risk, Snapshot } from '../data/snapshot.ts';
import { type BanRisk, banRisk, seasonRows } from './bookings.ts';
import { flagAtFaceValue, returnDate } from './news.ts';

/** The chance that someone who "may be called up" goes. Set by judgement: one tournament is too little to fit on. */
const CALLED_UP = 0.9;
/** The gameweeks that a tournament is taken to last when its notes give no end. */
const USUAL_TOURNAMENT = 5;

/** Each kind of risk in a manager's words. */
export const CAUSES: ReadonlyMap<string, string> = new Map([
  [TOURNAMENT, 'International duty'],
  [LOAN, 'Cannot face his parent club'],
  [BAN, 'One yellow from a ban'],
]);

/** Something known in advance that may keep a player out. */
export interface Absence extends Pick<Risk, 'kind' | 'notes'> {
  /** In a few words, without its gameweeks. */
  readonly cause: string;
  /** The chance that it keeps him out, by fixture id. */
  readonly chances: ReadonlyMap<number, number>;
  /** The game's flag is about this absence, so it says nothing of his other matches. */
  readonly explainsFlag?: boolean;
}

const NONE: readonly Absence[] = [];
/** Models ask about every player in every match, so each snapshot's answers are kept. */
const known = new WeakMap<
  Snapshot,
  { rows: Map<number, PlayerFixture[]>; absences: Map<Player, readonly Absence[]> }
>();

/** His tournament, his matches against his parent club, and a ban for yellow cards. */
export function absencesOf(player: Player, snapshot: Snapshot): readonly Absence[] {
  let cache = known.get(snapshot);
  if (!cache) {
    cache = { rows: seasonRows(snapshot), absences: new Map() };
    known.set(snapshot, cache);
  }
  let absences = cache.absences.get(player);
  if (!absences) {
    absences = player.status === 'u' ? NONE : findAbsences(player, cache.rows.get(player.id) ?? [], snapshot);
    cache.absences.set(player, absences);
  }
  return absences;
}

/** The chance that none of these keeps him out of a match. */
export function chanceDespite(absences: readonly Absence[], { id }: Fixture): number {
  let chance = 1;
  for (const { chances } of absences) chance *= 1 - (chances.get(id) ?? 0);
  return chance;
}

function findAbsences(player: Player, rows: readonly PlayerFixture[], snapshot: Snapshot): Absence[] {
  const ofKind = (kind: string): Risk[] => player.risks?.filter((risk) => risk.kind === kind) ?? [];
  const announced = [
    ...ofKind(TOURNAMENT).flatMap((risk) => tournament(risk, player, snapshot)),
    ...loan(ofKind(LOAN), player, snapshot),
  ];
  const available = (fixture: Fixture): number =>
    chanceDespite(announced, fixture) *
    (announced.some(({ explainsFlag }) => explainsFlag) ? 1 : flagAtFaceValue(player, fixture, snapshot));
  const ban = banRisk(player, rows, snapshot, available);
  return ban ? [...announced, suspension(ban)] : announced;
}

function comingMatches({ clubId }: Player, { fixtures }: Snapshot): Fixture[] {
  return fixturesOf(clubId, fixtures).filter(({ finished }) => !finished);
}

function tournament({ kind, notes, gameweek, lastGameweek }: Risk, player: Player, snapshot: Snapshot): Absence[] {
  const next = snapshot.nextGameweek ?? Infinity;
  if (gameweek === null) return [];
  const last = lastGameweek ?? gameweek + USUAL_TOURNAMENT - 1;
  const hasLeft = isOnInternationalDuty(player) || (player.status === 'n' && gameweek <= next);
  // A date in his news is the later word: his country may be out already.
  const isDated = hasLeft && returnDate(player.news, player.newsAddedAt ?? snapshot.asOf) !== null;
  if (last < next || isDated) return [];
  const first = hasLeft && !player.chanceOfPlaying ? Math.min(gameweek, next) : gameweek;
  const missed = comingMatches(player, snapshot).filter(
    (each) => (each.gameweek ?? 0) >= first && (each.gameweek ?? 0) <= last,
  );
  const chances = new Map(missed.map(({ id }) => [id, hasLeft ? 1 : CALLED_UP]));
  return [{ kind, notes, cause: lookUp(CAUSES, TOURNAMENT), chances, explainsFlag: hasLeft }];
}

function loan(risks: readonly Risk[], player: Player, snapshot: Snapshot): Absence[] {
  if (risks.length === 0) return [];
  const coming = comingMatches(player, snapshot);
  const opponentIn = ({ homeClubId, awayClubId }: Fixture): number =>
    homeClubId === player.clubId ? awayClubId : homeClubId;
  const named = coming.filter(
    (fixture) => fixture.gameweek !== null && risks.some(({ gameweek }) => gameweek === fixture.gameweek),
  );
  const candidates = snapshot.clubs.filter(({ id }) => (risks[0].parentClubIds ?? named.map(opponentIn)).includes(id));
  // Of two opponents in a double, his parent club is the one that he has been listed for.
  const former = candidates.filter(
    ({ code }) =>
      candidates.length > 1 && snapshot.history.some((row) => row.playerCode === player.code && row.clubCode === code),
  );
  const parents = former.length > 0 ? former : candidates;
  if (parents.length === 0) return [];
  const missed = (parents.length > 1 ? named : coming).filter((fixture) =>
    parents.some(({ id }) => id === opponentIn(fixture)),
  );
  return [
    {
      kind: LOAN,
      notes: [...new Set(risks.map(({ notes }) => notes))].join(' '),
      cause: `Cannot face ${parents.map(({ shortName }) => shortName).join(' or ')}`,
      chances: new Map(missed.map(({ id }) => [id, 1 / parents.length])),
      explainsFlag: parents.length === 1 && missed[0] === coming[0] && /parent club/i.test(player.news),
    },
  ];
}

function suspension({ yellowCards, byMatch, matches, isEarned, chances }: BanRisk): Absence {
  const ban = `${matches}-match ban`;
  const notes = isEarned
    ? `${counted(yellowCards, 'yellow card')} bring a ${ban}.`
    : `He has ${counted(yellowCards - 1, 'yellow card')}. Another by his club's match ${byMatch} brings a ${ban}.`;
  return { kind: BAN, notes, cause: isEarned ? 'Banned' : lookUp(CAUSES, BAN), chances };
}
