import type { Placing, Rules, Session } from '../../rules/types.ts';
import type { Circuit, RaceParameters } from './parameters.ts';
import type { Tables } from './tables.ts';

/** All that the simulation knows of one round. */
export interface Field {
  readonly cars: readonly Car[];
  readonly teams: readonly Team[];
  /** The Cholesky factor of the covariance of the cars' pace. */
  readonly paceFactor: readonly Float64Array[];
  readonly circuit: Circuit;
  /** In running order. One that has run comes with its placings. */
  readonly sessions: readonly { readonly session: Session; readonly placings: readonly Placing[] }[];
  readonly rules: Rules;
  readonly parameters: RaceParameters;
  readonly tables: Tables;
}

export interface Car {
  readonly driverId: string;
  readonly pace: number;
  /** The chance in a race, at this circuit. */
  readonly retirement: number;
  /** A multiple of the fitted overtakes, at this circuit. */
  readonly overtaking: number;
  /** Places that it is known to lose on the race's grid. */
  readonly gridPenalty: number;
  /** Whether it is known not to start the race. */
  readonly withdrawn: boolean;
}

interface Team {
  readonly constructorId: string;
  /** Indices of the field's cars. */
  readonly cars: readonly number[];
  readonly trim: number;
  readonly trimSpread: number;
  readonly pitPoints: number;
}
