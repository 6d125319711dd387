import { columnsOf } from '../../../math/features.ts';
import { sum } from '../../../math/statistics.ts';
import type { Member } from './evidence.ts';
import { ROLE_FEATURES } from './role.ts';

/** A returning regular has missed this many matches, played more minutes than this before, and is flagged as nearly fit. */
const RETURNING = { missed: 5, minutes: 55, chanceOfPlaying: 75 };
/** His log odds of starting rise by up to this, over about this many weeks. Chosen on 2022-23 and 2023-24. */
const COMEBACK = { most: 1, weeks: 2 };

const [MISSED, MINUTES_BEFORE] = columnsOf(['excusedStreak', 'minutesBeforeAbsence80'], ROLE_FEATURES.names);

/**
 * The learners see only unflagged players, among whom a long absence often means being out of favour. So they expect
 * too little, in later weeks, of a regular whose flag says that he is nearly back.
 * @param chances Of each of `PARTS`.
 */
export function withComeback(chances: readonly number[], member: Member, weeksAhead: number): readonly number[] {
  if (!isReturning(member)) return chances;
  const oddsRatio = Math.exp(COMEBACK.most * (1 - Math.exp(-weeksAhead / COMEBACK.weeks)));
  const [absent, substitute, early, full] = chances;
  const odds = [absent, substitute, oddsRatio * early, oddsRatio * full];
  const total = sum(odds);
  return odds.map((each) => each / total);
}

function isReturning({ player, role: { features } }: Member): boolean {
  const isNearlyFit = player.status === 'd' && (player.chanceOfPlaying ?? 0) >= RETURNING.chanceOfPlaying;
  return isNearlyFit && features[MISSED] >= RETURNING.missed && features[MINUTES_BEFORE] > RETURNING.minutes;
}
