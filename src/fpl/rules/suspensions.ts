/** A ban for yellow cards. They count in league matches only, and the ban is served in the club's next ones. */
export interface BookingBan {
  readonly yellowCards: number;
  /** The last of the club's matches in which that card brings the ban. */
  readonly byMatch: number;
  readonly matches: number;
}

const BOOKING_BANS: readonly BookingBan[] = [
  { yellowCards: 5, byMatch: 19, matches: 1 },
  { yellowCards: 10, byMatch: 32, matches: 2 },
  { yellowCards: 15, byMatch: 38, matches: 3 },
];

/** The ban, if any, for a player whose yellow cards reach this number in this match of his club's season. */
export function bookingBan(yellowCards: number, clubMatch: number): BookingBan | undefined {
  return BOOKING_BANS.find((ban) => ban.yellowCards === yellowCards && clubMatch <= ban.byMatch);
}
