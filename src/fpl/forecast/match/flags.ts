import { DAY } from '../../../time.ts';
import { weeksUntil } from '../../data/calendar.ts';
import type { Fixture, Snapshot } from '../../data/snapshot.ts';
import { announcedAvailability, availability, isFlagExplained, returnDate } from '../availability.ts';
import type { Member } from './evidence.ts';

/** For each kind of flag, how often such players really start and play at all, as a share of what they would when fit. */
export type FlagTable = Readonly<Record<string, FlagEffect>>;

export interface FlagEffect {
  readonly start: number;
  readonly play: number;
}

/** Upper ends of the bands of gameweeks ahead, and of days past a return date, within which flags are pooled. */
const WEEK_BANDS = [0, 1, 2, 4, 7];
const DAY_BANDS = [-8, -1, 3, 10, 24];

/**
 * Even a regular may be hurt or sold by a later week, so a fit player's chances fade by up to this share, over about
 * this many weeks, and his rivals gain what he loses. Chosen for calibration on 2022-23 and 2023-24.
 */
const MISHAP = { most: 0.06, weeks: 3 };

/** What a player's flag says of one match, such as `doubt 75, weeks 0` or `injury dated, days 3`; null for none. */
export function flagKind({ player, role }: Member, fixture: Fixture, snapshot: Snapshot): string | null {
  const { status, chanceOfPlaying, news, newsAddedAt } = player;
  if (status === 'a' || status === 'u' || isFlagExplained(player, snapshot)) return null;
  const cause = status === 's' ? 'ban' : 'injury';
  const back = returnDate(news, newsAddedAt ?? snapshot.asOf);
  if (back !== null && fixture.kickoff !== null) {
    return `${cause} dated, days ${band(Math.floor((fixture.kickoff - back) / DAY), DAY_BANDS)}`;
  }
  const weeks = band(weeksUntil(fixture, snapshot), WEEK_BANDS);
  if (status !== 'd') return `${cause}, weeks ${weeks}`;
  // A doubt is bad news of someone who has been playing, and good news of someone who has been out.
  const trend = weeks === 0 && role.absentStreak > 0 ? ' after an absence' : '';
  return `doubt ${chanceOfPlaying}${trend}, weeks ${weeks}`;
}

/** A kind of flag that the table has not seen is taken at face value. */
export function flagEffect(member: Member, fixture: Fixture, snapshot: Snapshot, table: FlagTable): FlagEffect {
  const { player } = member;
  const kind = flagKind(member, fixture, snapshot);
  if (kind !== null && kind in table) {
    const free = announcedAvailability(player, fixture, snapshot);
    return { start: free * table[kind].start, play: free * table[kind].play };
  }
  const chance =
    availability(player, fixture, snapshot) * (kind === null ? stayingFit(weeksUntil(fixture, snapshot)) : 1);
  return { start: chance, play: chance };
}

function stayingFit(weeksAhead: number): number {
  return 1 - MISHAP.most * (1 - Math.exp(-weeksAhead / MISHAP.weeks));
}

function band(value: number, ends: readonly number[]): number | 'later' {
  return ends.find((end) => value <= end) ?? 'later';
}
