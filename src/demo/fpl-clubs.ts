import type { Person } from '../fpl/data/archive.ts';
import type { Club } from '../fpl/data/snapshot.ts';
import { type ByPosition, POSITIONS } from '../fpl/rules/types.ts';
import type { Random } from '../math/random.ts';

export interface DemoClub extends Omit<Club, 'id'> {
  /** Multiplies the goals that it scores and divides those that it concedes. */
  readonly strength: number;
  /** Within a position, first choice first. */
  readonly squad: readonly DemoPlayer[];
}

export interface DemoPlayer extends Omit<Person, 'id'> {
  /** 0 for the club's first choice in his position. */
  readonly rank: number;
  /** His weight in the draw for each of his club's goals, and for each assist. */
  readonly scoring: number;
  readonly creating: number;
  readonly openingPrice: number;
}

/** Strongest first. */
const TOWNS = `Aldermoor Brackwater Corvale Dunmarsh Eastwold Fenwater Glenmarrow Harrowmere Inchcombe Juniper Kestrelby
  Larkmouth Marlhaven Nethercliff Oxenholt Pennywick Quarrendale Rookhaven Saltmere Thornwold Umberfield Vexley
  Wrenmouth`.split(/\s+/);
const SUFFIXES = ['Town', 'United', 'Rovers', 'City', 'Athletic'];
const GIVEN_NAMES = 'Abel Bram Caio Dario Emil Femi Goran Hugo Idris Jonas Kofi Luca Milo Nico Otto Pavel Remy'.split(
  ' ',
);
const STEMS = `Ash Bel Cald Dray Elm Farr Gal Hol Iver Jor Kel Lom Mar Nor Orr Pell Quin Ros Sel Tor Ulv Var Wyn Yar
  Zan`.split(/\s+/);
const ENDINGS = 'ano berg by combe dal etti ford gren ic inho kov lund mont nez oro quist rick sen ton wick'.split(' ');

const SQUAD: ByPosition = { GKP: 2, DEF: 6, MID: 7, FWD: 3 };
export const FORMATION: ByPosition = { GKP: 1, DEF: 4, MID: 4, FWD: 2 };
const SCORING: ByPosition = { GKP: 0, DEF: 0.35, MID: 1.2, FWD: 2.2 };
const CREATING: ByPosition = { GKP: 0.02, DEF: 0.6, MID: 1.5, FWD: 0.9 };
const CHEAPEST: ByPosition = { GKP: 40, DEF: 40, MID: 45, FWD: 45 };
/** What an average starter costs above the cheapest. */
const PREMIUM: ByPosition = { GKP: 6, DEF: 7, MID: 17, FWD: 21 };

/** A league's worth of clubs and three more, each with a squad. No two players share a surname. */
export function inventClubs(random: Random): DemoClub[] {
  const surnames = STEMS.flatMap((stem) => ENDINGS.map((ending) => stem + ending));
  const roles = POSITIONS.flatMap((position) =>
    Array.from({ length: SQUAD[position] }, (_, rank) => ({ position, rank })),
  );
  return TOWNS.map((town, index) => {
    const code = index + 1;
    const strength = 1.4 * 0.97 ** index;
    const squad = roles.map(({ position, rank }, number) => {
      const [name] = surnames.splice(Math.floor(random() * surnames.length), 1);
      const starts = rank < FORMATION[position];
      const talent = (0.7 + 0.9 * random()) * 0.85 ** rank;
      const worth = strength ** 2 * (position === 'GKP' ? 1 : talent) * (0.85 + 0.3 * random()) * (starts ? 1 : 0.25);
      return {
        code: code * 100 + number,
        name,
        fullName: `${GIVEN_NAMES[Math.floor(random() * GIVEN_NAMES.length)]} ${name}`,
        position,
        rank,
        scoring: SCORING[position] * talent,
        creating: CREATING[position] * talent,
        openingPrice: CHEAPEST[position] + 5 * Math.round((PREMIUM[position] * worth) / 5),
      };
    });
    const name = `${town} ${SUFFIXES[index % SUFFIXES.length]}`;
    return { code, name, shortName: town.slice(0, 3).toUpperCase(), strength, squad };
  });
}
