import type { CSSProperties, ReactNode } from 'react';
import { lineageOf } from '../../src/f1/data/lineage.ts';
import type { Asset } from '../../src/server/shapes/f1.ts';

/** By Ergast's id. Colours only: no logo or sponsor. */
const COLOURS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alpine: '#f472b6',
    aston_martin: '#1f9970',
    audi: '#b3261e',
    cadillac: '#c2a24a',
    ferrari: '#f01d32',
    haas: '#9aa0a6',
    mclaren: '#ff8000',
    mercedes: '#14d2b8',
    rb: '#7fa2ff',
    red_bull: '#4b4fd6',
    williams: '#1590e8',
  }),
);

/** In degrees. Ids that differ by a letter get hues that lie far apart. */
const GOLDEN_ANGLE = 137.508;

/** A team that is not listed gets a colour from its letters, and so always the same one. */
export function colourOf({ constructorId }: Asset): string {
  const hash = [...constructorId].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0);
  return COLOURS.get(lineageOf(constructorId)) ?? `oklch(0.68 0.17 ${Math.round(hash * GOLDEN_ANGLE) % 360})`;
}

export const teamColour = (asset: Asset): CSSProperties => ({ '--team': colourOf(asset) }) as CSSProperties;

/** Only a decoration: the name beside it says who it is. */
export function Stripe({ asset }: { asset: Asset }): ReactNode {
  return <span className="stripe" style={teamColour(asset)} aria-hidden="true" />;
}
