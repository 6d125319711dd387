import type { Forecast } from '../forecast/types.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import { chipNow } from './solve.ts';
import type { Plan, Position } from './types.ts';

/** What a plan does before the next race, in a line: `3x Boost: ALB SAI → GAS OCO`. */
export function moveInBrief({ rounds: [next] }: Plan, advice: { forecast: Forecast; position: Position }): string {
  const codes = (ids: readonly number[]): string =>
    ids.map((id) => advice.forecast.assets.find(({ asset }) => asset.id === id)?.asset.code).join(' ');
  const chip = chipNow(next);
  const transfers = next.transfers > 0 ? `${codes(next.out)} → ${codes(next.in)}` : 'No transfer';
  const moves = advice.position.owned.length > 0 ? transfers : codes([...next.drivers, ...next.constructors]);
  return chip ? `${CHIP_NAMES[chip]}: ${moves}` : moves;
}
