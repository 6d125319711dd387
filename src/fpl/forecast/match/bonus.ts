// E[bonus] ∝ time on the pitch × exp(β·bonusFeatures), with β from Poisson regression.
import { dot } from '../../../math/regression.ts';
import { sum } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import type { Minutes } from './minutes.ts';
import type { PlayerOutlook } from './outlook.ts';
import type { MatchParameters } from './parameters.ts';

/** A short appearance earns this share of the bonus that its minutes would in a long one. */
const SHORT_SHARE = 0.6;

/** Each player's expected bonus. It is a contest, so what each would earn alone is scaled to what is given out. */
export function expectedBonus(
  players: readonly PlayerOutlook[],
  { bonus, events }: Pick<MatchParameters, 'bonus' | 'events'>,
): number[] {
  const unscaled = players.map((player) => bonusTime(player.minutes) * Math.exp(dot(bonus, bonusFeatures(player))));
  const scale = Math.min(LARGEST_SCALE, events.bonusPerMatch / sum(unscaled));
  return unscaled.map((points) => points * scale);
}

/** Real matches need less; it only holds back a match with most of its players unlisted. */
const LARGEST_SCALE = 2;

export function bonusTime({ substitute, early, full, substituteMinutes, fullMinutes }: Minutes): number {
  return (SHORT_SHARE * (substitute * substituteMinutes + early * 45) + full * fullMinutes) / 90;
}

export function bonusFeatures({ player, rates, record, goalsFor, goalsAgainst }: PlayerOutlook): number[] {
  const defends = Number(player.position === 'GKP' || player.position === 'DEF');
  const attack = Math.log(0.03 + rates.goals + 0.4 * rates.assists);
  return [
    ...POSITIONS.map((position) => Number(position === player.position)),
    ...[attack, goalsAgainst, Math.log(goalsFor), record.edges.routineBps].flatMap((value) => [
      defends * value,
      (1 - defends) * value,
    ]),
    record.edges.bonus,
  ];
}
