import { groupBy } from '../../../collections.ts';
import { POSITIONS } from '../../rules/types.ts';
import { benchShares } from '../objective.ts';
import { isAllowed } from '../schedule.ts';
import type { Market } from '../search/tables.ts';
import { type ChipSchedule, type TransferRules, transferRules } from '../transfer-rules.ts';

/** The shape of the linear program once the wildcards and free hits are placed. */
export interface Layout {
  readonly market: Market;
  readonly chips: ChipSchedule;
  readonly weekRules: readonly TransferRules[];
  readonly periods: readonly Period[];
  /** By week: the chips that the program may yet play, or must. */
  readonly teamChips: readonly (readonly TeamChip[])[];
  /** By week and position. */
  readonly roles: readonly (readonly (readonly Role[])[])[];
  /** By club: how many too many the squad has now. */
  readonly crowded: ReadonlyMap<number, number>;
}

export type TeamChip = 'bb' | 'tc';

/** Weeks through which the squad cannot change, and so shares its variables. */
export interface Period {
  readonly first: number;
  /** Those in which it plays: all but the free hits. */
  readonly weeks: readonly number[];
  /** Whether the number of transfers into it matters. */
  readonly counted: boolean;
  /** What each tenth in the bank adds to the objective. */
  readonly bankValue: number;
}

/** Anything but a plain start. It adds `share` times a player's worth, less `spread` times his charge for variance. */
export interface Role {
  readonly share: number;
  readonly spread: number;
  /** The rows that count those who have it. The first names it. */
  readonly rows: readonly string[];
}

/** The keys of the rows that tie the players together. */
export const ROW = {
  squad: (period: number, position: number) => `squad ${period} ${position}`,
  budget: (period: number) => `budget ${period}`,
  transfers: (period: number) => `transfers ${period}`,
  club: (period: number, club: number) => `club ${period} ${club}`,
  captain: (week: number) => `captain ${week}`,
  triple: (week: number) => `triple ${week}`,
  vice: (week: number) => `vice ${week}`,
  seat: (week: number, seat: number) => `seat ${week} ${seat}`,
  benched: (week: number, position: number) => `benched ${week} ${position}`,
  boosted: (week: number, keeper: boolean) => `boosted ${week} ${keeper}`,
} as const satisfies Record<string, (...place: never[]) => string>;

/** Money is in millions in the program, so that its coefficients are of one size. */
export const TENTH = 0.1;

export function layOut(market: Market, chips: ChipSchedule): Layout {
  const { problem } = market;
  const weekRules = transferRules(problem, chips);
  const held = problem.team.squad.length > 0 ? [...market.start] : [];
  const crowded = new Map<number, number>();
  for (const [club, { length }] of groupBy(held, (player) => market.club[player])) {
    if (length > problem.rules.maxPerClub) crowded.set(club, length - problem.rules.maxPerClub);
  }
  const teamChips = chips.map((played, week) =>
    (['bb', 'tc'] as const).filter((chip) => (played ? played === chip : isAllowed(problem, chips.with(week, chip)))),
  );
  const firsts = [...weekRules.keys()].filter(
    (week) => week === 0 || !(weekRules[week].closed || chips[week] === 'fh'),
  );
  const periods = firsts.map((first, index): Period => {
    const weeks = [...weekRules.keys()].slice(first, firsts[index + 1]);
    const { carry, chip } = weekRules[first];
    const weight = weeks.reduce((total, week) => total + weekRules[week].weight, 0);
    return {
      first,
      weeks: weeks.filter((week) => chips[week] !== 'fh'),
      counted: carry === 'accrue' || carry === 'keepIfIdle' || chip === 'fh' || crowded.size > 0,
      bankValue: weight * problem.settings.bankValuePerMillion * TENTH,
    };
  });
  const roles = teamChips.map((open, week) => POSITIONS.map((_, position) => rolesOf(market, week, position, open)));
  return { market, chips, weekRules, periods, teamChips, roles, crowded };
}

/** What a role adds to the objective, before the week's weight. */
export function roleWorth({ worth, varianceCharge }: Market, cell: number, { share, spread }: Role): number {
  return share * worth[cell] - (varianceCharge ? spread * varianceCharge[cell] : 0);
}

function rolesOf({ problem }: Market, week: number, position: number, chips: readonly TeamChip[]): Role[] {
  const keeper = POSITIONS[position] === 'GKP';
  const seats = benchShares(problem.settings, null).flatMap((share, seat) =>
    (seat === 0) === keeper
      ? [{ share: share - 1, spread: 0, rows: [ROW.seat(week, seat), ROW.benched(week, position)] }]
      : [],
  );
  return [
    { share: 1, spread: 2, rows: [ROW.captain(week)] },
    { share: problem.settings.viceWeight, spread: 0, rows: [ROW.vice(week)] },
    ...seats,
    ...(chips.includes('tc') ? [{ share: 2, spread: 6, rows: [ROW.triple(week)] }] : []),
    // Two keepers cannot share the armbands, so a boosted bench still seats one of them.
    ...(chips.includes('bb') ? [{ share: 0, spread: 0, rows: [ROW.boosted(week, keeper)] }] : []),
  ];
}
