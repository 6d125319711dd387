import { sumBy } from '../../../math/statistics.ts';
import type { Asset } from '../../data/archive.ts';
import type { WhatIf } from '../what-if.ts';
import type { Car, Field } from './field.ts';

/** Luck and retirements in the rain, as multiples: the 19 wet races of 2019 to 2025 against the dry ones. */
const WET = { luck: 1.3, retirements: 1.35 };

/**
 * The field as the what-if leaves it.
 * @param drivers In the order of the field's cars.
 * @param standInPaces By car, its pace with a rookie in it.
 */
export function fieldUnder(
  { gridPenalties, out, wet }: Required<WhatIf>,
  field: Field,
  drivers: readonly Asset[],
  standInPaces: readonly number[],
): Field {
  const cars = field.cars.map((car, index): Car => {
    const { id } = drivers[index];
    const gridPenalty = sumBy(gridPenalties, ({ driver, places }) => (driver === id ? places : 0));
    if (!out.includes(id)) return { ...car, gridPenalty };
    if (hasQualified(field)) return { ...car, gridPenalty, withdrawn: true, overtaking: 0 };
    return { ...car, gridPenalty, pace: Math.min(car.pace, standInPaces[index]) };
  });
  return wet ? inTheRain({ ...field, cars }) : { ...field, cars };
}

export function hasQualified({ sessions }: Field): boolean {
  return sessions.some(({ session, placings }) => session === 'qualifying' && placings.length > 0);
}

function inTheRain(field: Field): Field {
  const { pace, mishaps } = field.parameters;
  return {
    ...field,
    cars: field.cars.map((car) => ({ ...car, retirement: car.retirement * WET.retirements })),
    parameters: {
      ...field.parameters,
      pace: { ...pace, raceLuck: pace.raceLuck * WET.luck },
      // The sprint stays dry.
      mishaps: { ...mishaps, sprintRetirements: mishaps.sprintRetirements / WET.retirements },
    },
  };
}
