import { substitute } from '../rules/lineup.ts';
import type { Picks } from '../rules/types.ts';
import type { GameweekInPlay } from './gameweek.ts';
import type { Substitution } from './types.ts';

/**
 * The automatic substitutions if everyone with a match left plays. One is certain if the rules make it however the
 * others turn out, which is settled by trying every way: at most 2¹³, since its own two players are known.
 */
export function substitutionsOf(picks: Picks, week: Pick<GameweekInPlay, 'progressOf' | 'rules'>): Substitution[] {
  const { progressOf, rules } = week;
  const squad = [...picks.lineup, ...picks.bench];
  const undecided = squad.filter((id) => progressOf(id).toPlay && !progressOf(id).played);
  /** @param absent A bit for each of the undecided. */
  const elevenWithout = (absent: number): number[] =>
    substitute(
      picks,
      (id) => {
        const { position, played } = progressOf(id);
        const place = undecided.indexOf(id);
        return { position, points: 0, played: place < 0 ? played : ((absent >> place) & 1) === 0 };
      },
      rules,
    );
  let elevens: number[][] | undefined;
  const always = (holds: (eleven: number[]) => boolean): boolean => {
    elevens ??= Array.from({ length: 2 ** undecided.length }, (_, absent) => elevenWithout(absent));
    return elevens.every(holds);
  };
  return elevenWithout(0).flatMap((id, place) => {
    const out = picks.lineup[place];
    if (id === out) return [];
    const comesOn = progressOf(id).played && always((eleven) => eleven.includes(id));
    const certain = comesOn && always((eleven) => eleven[place] === id);
    return { out, outName: progressOf(out).name, in: id, inName: progressOf(id).name, certain, comesOn };
  });
}
