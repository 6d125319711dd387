// E[events in 90 minutes] = base × exp(β·features), with a Poisson regression's β for each kind of event.
import type { PlayerFixture } from '../../data/snapshot.ts';
import { POSITIONS } from '../../rules/types.ts';
import type { Member } from './evidence.ts';
import { type Candidate, expectedMinutes, type Minutes } from './minutes.ts';
import { priceEdge } from './scoreline.ts';

/** A player in one match, as the rates see him. */
export interface Setting extends Member {
  readonly minutes: Minutes;
  readonly goalsFor: number;
  readonly goalsAgainst: number;
  /** The chance that a penalty is his to take while he is on. */
  readonly penaltyShare: number;
}

interface Rate {
  readonly count: (row: PlayerFixture) => number | null;
  readonly base: (setting: Setting) => number;
  readonly features: (setting: Setting) => number[];
}

export const RATES = {
  goals: {
    count: (row) => row.goals,
    base: ({ goalsFor }) => goalsFor,
    features: (setting) => {
      const { edges, weight } = setting.record;
      const penalties = [setting.penaltyShare, setting.penaltyShare * edges.xg, setting.penaltyShare * (1 - weight)];
      return [...prior(setting), edges.xg, edges.recentXg, edges.goals, edges.threat, edges.creativity, ...penalties];
    },
  },
  assists: {
    count: (row) => row.assists,
    base: ({ goalsFor }) => goalsFor,
    features: (setting) => {
      const { edges } = setting.record;
      return [...prior(setting), edges.xa, edges.assists, edges.creativity, edges.threat];
    },
  },
  saves: {
    count: (row) => row.saves,
    base: ({ player, record }) => (player.position === 'GKP' ? record.rates.saves / Math.exp(record.edges.saves) : 0),
    features: ({ record: { edges }, goalsFor, goalsAgainst }) => [
      1,
      edges.saves,
      Math.log(goalsAgainst),
      Math.log(goalsFor),
    ],
  },
  defensive: {
    count: (row) => row.defensiveContribution,
    base: ({ record }) => record.rates.defensive,
    features: ({ player, record, goalsFor, goalsAgainst }) => {
      const pressure = Math.log(goalsAgainst / goalsFor);
      const unknownPrice = (1 - record.weight) ** 4 * priceEdge(player);
      return [1, record.edges.defensive, pressure, pressure * Number(player.position === 'DEF'), unknownPrice];
    },
  },
  yellowCards: {
    count: (row) => row.yellowCards,
    base: ({ record }) => record.rates.yellowCards,
    features: (setting) => [...prior(setting), setting.record.edges.yellowCards, Math.log(setting.goalsAgainst)],
  },
} as const satisfies Record<string, Rate>;

export type RateName = keyof typeof RATES;

export function byRate<T>(valueFor: (name: RateName) => T): Record<RateName, T> {
  return {
    goals: valueFor('goals'),
    assists: valueFor('assists'),
    saves: valueFor('saves'),
    defensive: valueFor('defensive'),
    yellowCards: valueFor('yellowCards'),
  };
}

/** Position and price, which say most about a player of whom little is known. */
function prior({ player, record, goalsFor }: Setting): number[] {
  const unknown = 1 - record.weight;
  const positions = POSITIONS.map((position) => Number(position === player.position));
  return [...positions, unknown, priceEdge(player), unknown * priceEdge(player), Math.log(goalsFor)];
}

/** A penalty goes to the highest in the club's order who is on the pitch. */
export function penaltyShare({ player }: Member, candidates: readonly Candidate[]): number {
  const order = player.penaltiesOrder;
  if (order === null) return 0;
  return candidates
    .filter((other) => (other.player.penaltiesOrder ?? order) < order)
    .reduce((share, other) => share * (1 - expectedMinutes(other.minutes) / 90), 1);
}
