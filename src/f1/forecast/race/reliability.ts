// The chance of not being classified = the field's rate × the team's factor × the driver's factor × the slot's.
// Each of the first three is a gamma posterior: retirements over those expected, with a prior, from a record that fades.

import type { Race } from '../../data/archive.ts';
import { lineageOf } from '../../data/lineage.ts';
import type { Placing } from '../../rules/types.ts';
import { hasNewRules, type KnownRound, type Seat } from './history.ts';
import type { ReliabilitySettings } from './parameters.ts';

/** Picks a value from a gamma distribution with this shape and rate. It gets the same key for the same quantity. */
export type GammaPick = (shape: number, rate: number, key: string) => number;

/** A seat's chance of not being classified in a race, before its slot is known: by default the mean. */
type Reliability = (seat: Seat, pick?: GammaPick) => number;

export interface Start {
  readonly race: Race;
  readonly chance: number;
  readonly failed: boolean;
}

const FIELD = 'field';
/** No car has been worse than this for long. */
const WORST_CHANCE = 0.7;
/** The safety of the front fades over about this many slots, and a car has this share of it on average. */
const FRONT = { slots: 6, usualShare: 0.3 };

/** What these rounds say of reliability, as of the last of them. */
export function trackReliability(
  rounds: readonly KnownRound[],
  settings: ReliabilitySettings,
  onStart?: (start: Start) => void,
): Reliability {
  const records = new Map<string, { failures: number; exposure: number }>();
  let isNew = false;
  const estimate = (key: string, prior: number, weight: number, pick: GammaPick): number => {
    const { failures = 0, exposure = 0 } = records.get(key) ?? {};
    return pick(failures + prior * weight, exposure + weight, key);
  };
  const fieldRate = (pick: GammaPick): number =>
    estimate(FIELD, settings.usualChance * (isNew ? settings.newRulesFactor : 1), settings.fieldPrior, pick);
  const chanceOf: Reliability = (seat, pick = gammaMean) =>
    Math.min(
      WORST_CHANCE,
      fieldRate(pick) *
        estimate(teamKey(seat), 1, isNew ? settings.newRulesTeamPrior : settings.teamPrior, pick) *
        estimate(seat.driverId, 1, settings.driverPrior, pick),
    );
  for (const [index, { race, weekend }] of rounds.entries()) {
    isNew = hasNewRules(race.season);
    const overWinter = isNew ? settings.newRulesKept : settings.winterKept;
    const kept = rounds[index - 1]?.race.season === race.season ? settings.raceKept : overWinter;
    for (const record of records.values()) {
      record.failures *= kept;
      record.exposure *= kept;
    }
    const expected = fieldRate(gammaMean);
    const riskOf = ({ slot = weekend.race.length }: Placing): number => slotRisk(slot, settings);
    for (const placing of weekend.race) {
      onStart?.({ race, chance: chanceOf(placing) * riskOf(placing), failed: placing.outcome !== 'classified' });
    }
    for (const placing of weekend.race) {
      for (const key of [FIELD, teamKey(placing), placing.driverId]) {
        const record = records.get(key) ?? { failures: 0, exposure: 0 };
        record.failures += Number(placing.outcome !== 'classified');
        record.exposure += riskOf(placing) * (key === FIELD ? 1 : expected);
        records.set(key, record);
      }
    }
  }
  return chanceOf;
}

/** Cars at the front meet fewer accidents. */
export function slotRisk(slot: number, { frontSafety }: ReliabilitySettings): number {
  return Math.exp(frontSafety * (FRONT.usualShare - Math.exp((1 - slot) / FRONT.slots)));
}

function gammaMean(shape: number, rate: number): number {
  return shape / rate;
}

function teamKey({ constructorId }: Seat): string {
  return `team ${lineageOf(constructorId)}`;
}
