import { DAY } from '../../../time.ts';
import type { Player, PlayerFixture, Snapshot } from '../../data/snapshot.ts';
import { played, started } from './parts.ts';

/**
 * How much a player has been used: a running mean of 1 for a start, `substitute` for coming on and 0 for being left
 * out, in which a match keeps `decay` of its weight after each later one. It opens with one match at `first`.
 */
const USE = { first: 0.3, substitute: 0.6, decay: 0.8 };
/** The use above which a spell of one, two or more matches is put down to injury, and one that today's flag explains. */
const REGULAR = { byLength: [0.8, 0.6, 0.5], flagged: 0.4 };

/**
 * Which of his matches, oldest first, a player seems to have missed through injury or a ban: spells out that interrupt
 * regular play, and those since today's flag went up. Past flags are not read, even where they are stored, so that a
 * store filled by `sync` gives the same forecast as an imported one.
 */
export function excusedAbsences(player: Player, rows: readonly PlayerFixture[], snapshot: Snapshot): boolean[] {
  // The game gives a chance of playing from a player's first flag of the season onwards.
  const neverFlagged = snapshot.capturedAt !== null && player.chanceOfPlaying === null;
  const flaggedAt = (player.newsAddedAt ?? snapshot.asOf) - DAY;
  const excused = rows.map(() => false);
  let [use, weights] = [USE.first, 1];
  const count = (amount: number): void => {
    use = USE.decay * use + amount;
    weights = USE.decay * weights + 1;
  };
  for (let index = 0; index < rows.length; ) {
    if (played(rows[index])) {
      count(started(rows[index++]) ? 1 : USE.substitute);
      continue;
    }
    const end = endOfSpell(rows, index);
    const thisSeason = rows[index].season === snapshot.season;
    const flagged = thisSeason && end === rows.length && player.status !== 'a';
    const regular = flagged ? REGULAR.flagged : REGULAR.byLength[Math.min(end - index, REGULAR.byLength.length) - 1];
    const interrupts = use / weights > regular && !(thisSeason && neverFlagged);
    for (; index < end; index++) {
      excused[index] = interrupts || (flagged && rows[index].kickoff > flaggedAt);
      if (!excused[index]) count(0);
    }
  }
  return excused;
}

/** A spell out ends when he plays, or with the season. */
function endOfSpell(rows: readonly PlayerFixture[], start: number): number {
  let end = start;
  while (end < rows.length && !played(rows[end]) && rows[end].season === rows[start].season) end++;
  return end;
}
