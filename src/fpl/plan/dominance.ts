import { groupBy } from '../../collections.ts';
import { sum, sumBy } from '../../math/statistics.ts';
import { POSITIONS } from '../rules/types.ts';
import { armbandWorth, worthOf } from './objective.ts';
import type { Candidate, Problem } from './types.ts';

/**
 * The players whom an optimal squad, bought once and kept, may need. A player is left out only if any squad with him
 * has room for a rival who costs no more and is worth no less in every week, with the armband or without.
 */
export function undominated(problem: Problem): Candidate[] {
  const { players, gameweeks, settings } = problem;
  const rated = players.map((player) => ({
    player,
    merits: [
      -player.price,
      ...gameweeks.flatMap((_, week) => [worthOf(player, week, settings), armbandWorth(player, week, settings, null)]),
    ],
  }));
  return [...groupBy(rated, ({ player }) => player.position).values()].flatMap((rivals) =>
    rivals.flatMap(({ player, merits }, index) => {
      const betters = rivals.filter(
        (rival, other) =>
          rival.merits.every((merit, kind) => merit >= merits[kind]) &&
          (other < index || rival.merits.some((merit, kind) => merit > merits[kind])),
      );
      const dominators = betters.map((better) => better.player);
      return alwaysReplaceable(problem, player, dominators) ? [] : [player];
    }),
  );
}

/** Whether one of `betters` can always be bought, even if the squad holds some of them and fills others' clubs. */
function alwaysReplaceable({ rules }: Problem, player: Candidate, betters: readonly Candidate[]): boolean {
  const fullClubs = Math.floor((sumBy(POSITIONS, (position) => rules.squad[position]) - 1) / rules.maxPerClub);
  const otherClubs = groupBy(betters, ({ club }) => club);
  otherClubs.delete(player.club);
  const sizes = [...otherClubs.values()].map(({ length }) => length).sort((first, second) => second - first);
  return betters.length - sum(sizes.slice(0, fullClubs)) >= rules.squad[player.position];
}
