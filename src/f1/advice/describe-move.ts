import { listed } from '../../format.ts';
import type { NamedMove } from '../../summary.ts';
import type { Asset } from '../data/archive.ts';
import { marketOf, type Snapshot } from '../data/snapshot.ts';
import type { Plan, Position } from '../plan/types.ts';
import { CHIP_NAMES, chipNow } from '../rules/chips.ts';
import type { Chip } from '../rules/types.ts';

/** Every listed driver and constructor, by id. */
export type Assets = Readonly<Record<number, Asset>>;
export type NamedAsset = Pick<Asset, 'id' | 'name' | 'price'>;

/** What to do before a deadline. */
export interface Move extends NamedMove {
  readonly chip: Chip | null;
  readonly transfers: readonly { readonly out: NamedAsset; readonly in: NamedAsset }[];
  /** Points lost to extra transfers, as a positive number. */
  readonly penalty: number;
  /** The driver to give the 2x. Null under Autopilot, and once the round has locked. */
  readonly boost: NamedAsset | null;
  readonly extraBoost: NamedAsset | null;
}

export const NO_MOVE = { chip: null, transfers: [], penalty: 0, boost: null, extraBoost: null } as const;

export function assetsOf(snapshot: Snapshot): Assets {
  return Object.fromEntries(marketOf(snapshot).assets.map((asset) => [asset.id, asset]));
}

/** What a plan does before the next race. Its headline reads like `3x Boost: Albon → Gasly, Sainz → Ocon`. */
export function describeMove({ rounds: [next] }: Plan, advice: { assets: Assets; position: Position }): Move {
  const { assets, position } = advice;
  const chip = chipNow(next);
  const pairs = next.out.map((id, index) => [assets[id], assets[next.in[index]]]);
  const action = (): string => {
    const team = [...next.drivers, ...next.constructors];
    if (position.owned.length === 0) return `Pick ${listed(team.map((id) => shortName(assets[id])))}`;
    if (pairs.length > 0) return pairs.map(([sold, bought]) => `${shortName(sold)} → ${shortName(bought)}`).join(', ');
    if (position.isSaved) return 'No further move';
    const rolls = !position.isOpening && position.freeTransfers > 0 && chip !== 'wildcard' && chip !== 'limitless';
    return rolls ? 'Roll a transfer' : 'Keep your team';
  };
  const prefix = chip ? `${CHIP_NAMES[chip]}: ` : '';
  const suffix = next.penalty > 0 ? ` (${next.penalty}-point penalty)` : '';
  return {
    headline: prefix + action() + suffix,
    chip,
    transfers: pairs.map(([sold, bought]) => ({ out: named(sold), in: named(bought) })),
    penalty: next.penalty,
    boost: chip === 'autopilot' ? null : named(assets[next.boost]),
    extraBoost: next.extraBoost === null ? null : named(assets[next.extraBoost]),
  };
}

export function describeFinalFix(sold: Asset, bought: Asset): Move {
  const headline = `Final Fix: ${shortName(sold)} → ${shortName(bought)}`;
  return { ...NO_MOVE, headline, chip: 'finalFix', transfers: [{ out: named(sold), in: named(bought) }] };
}

/** A driver's surname, or a constructor's name. */
export function shortName({ kind, name }: Pick<Asset, 'kind' | 'name'>): string {
  return kind === 'driver' ? name.slice(name.lastIndexOf(' ') + 1) : name;
}

function named({ id, name, price }: Asset): NamedAsset {
  return { id, name, price };
}
