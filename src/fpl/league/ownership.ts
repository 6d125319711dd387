import { indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Forecast } from '../forecast/types.ts';
import type { Contender } from './contenders.ts';
import type { Simulation } from './simulation.ts';

/** A player's place in a league, at the next deadline. */
export interface Ownership {
  readonly playerId: number;
  readonly name?: string;
  /** His club's short name. */
  readonly club?: string;
  /** The share of your rivals who hold him. */
  readonly owned: number;
  /** How many times his points count for the average rival: 1 for a start, 2 for the armband. */
  readonly effective: number;
  /** The same for you, with your best line-up and captain. */
  readonly yours: number;
  readonly expectedPoints: number;
  /** What he is expected to gain you on the average rival: above 0 a differential, below 0 a threat. */
  readonly edge: number;
}

/** Everyone that the league holds, the most effectively owned first. */
export function ownershipOf(
  simulation: Simulation,
  forecast: Forecast,
  yourId: number | undefined,
): Required<Ownership>[] {
  const players = indexBy(simulation.snapshot.players, ({ id }) => id);
  const clubs = indexBy(simulation.snapshot.clubs, ({ id }) => id);
  const everyone = simulation.managers.map(({ contender }) => contender);
  const you = everyone.find(({ entry }) => entry.id === yourId);
  const rivals = everyone.filter((contender) => contender !== you);
  const share = (measure: (rival: Contender) => number): number => sumBy(rivals, measure) / (rivals.length || 1);
  const rows = [...new Set(everyone.flatMap(squadOf))].map((playerId) => {
    const { name, clubId } = lookUp(players, playerId);
    const owned = share((rival) => Number(squadOf(rival).includes(playerId)));
    const effective = share((rival) => multiplier(rival, playerId));
    const yours = you?.lineups[0].lineup.includes(playerId) ? 1 + Number(playerId === you.lineups[0].captain) : 0;
    const expectedPoints = lookUp(forecast.players, playerId).gameweeks[0].mean;
    const edge = you ? (yours - effective) * expectedPoints : 0;
    return { playerId, owned, effective, yours, expectedPoints, edge, name, club: lookUp(clubs, clubId).shortName };
  });
  return rows.sort((one, other) => other.effective - one.effective || one.playerId - other.playerId);
}

/** How many times a player's points are expected to count for a manager. `captains` lists exactly his starters. */
export function multiplier({ captains }: Contender, playerId: number): number {
  const armband = captains.find(({ choice }) => choice === playerId);
  return armband ? 1 + armband.chance : 0;
}

function squadOf({ lineups: [picks] }: Contender): number[] {
  return [...picks.lineup, ...picks.bench];
}
