import type { RuleFit } from '../../f1/forecast/prices/fit.ts';
import type { AssetPrices, PriceOutlook } from '../../f1/forecast/prices/outlook.ts';
import type { Forecast } from '../../f1/forecast/types.ts';
import { chance, dollars, signed } from '../../format.ts';
import { paragraph, section, table } from '../format.ts';
import type { Views } from '../printer.ts';
import { KINDS } from './market-views.ts';

const BANDS = ['Big fall', 'Fall', 'Rise', 'Big rise'];

export function priceViews({ races: [race] }: Forecast, { fit, assets }: PriceOutlook): Views {
  const { season, round, name } = race;
  const risersFirst = assets.toSorted((one, other) => other.expectedChanges[0] - one.expectedChanges[0]);
  const listing = (rows: readonly AssetPrices[]): string =>
    table(rows, [
      { title: 'Id', cell: ({ asset }) => asset.id },
      { title: 'Name', cell: ({ asset }) => asset.name },
      { title: 'Price', cell: ({ asset }) => dollars(asset.price) },
      { title: 'Expected', cell: ({ expectedChanges }) => signed(expectedChanges[0] / 10, 2) },
      ...BANDS.map((title, band) => ({
        title,
        cell: ({ moves }: AssetPrices) =>
          `${signed(moves[band].change / 10)} ${chance(moves[band].chance).padStart(4)}`,
        align: 'right' as const,
      })),
      { title: 'Points to rise', cell: ({ pointsToRise }) => pointsToRise },
      { title: 'For a big rise', cell: ({ moves }) => moves.at(-1)?.pointsNeeded ?? '' },
    ]);
  return {
    text: () => [
      section(`F1 Fantasy ${season}: prices after round ${round}, ${name}`, paragraph(describeFit(fit))),
      ...KINDS.map(
        ([kind, heading]) =>
          fit.holds && section(heading, listing(risersFirst.filter(({ asset }) => asset.kind === kind))),
      ),
    ],
    json: () => ({ season, round, fit, assets: risersFirst }),
    csv: () =>
      risersFirst.flatMap(({ asset, moves }) =>
        moves.map((move) => ({
          round,
          id: asset.id,
          asset_type: asset.kind,
          name: asset.name,
          price: asset.price,
          change: move.change,
          chance: move.chance.toFixed(4),
          points_needed: move.pointsNeeded,
        })),
      ),
  };
}

export function describeFit({ holds, season, moves, matched }: RuleFit): string {
  if (season === null) return 'No price move is on record yet, so the price rule is assumed to hold.';
  const record = `it gave ${matched} of the last ${moves} moves, in ${season}`;
  return holds
    ? `The price rule holds: ${record}.`
    : `Prices do not fit the rule: ${record}. It is not used, and plans count only on how each price has drifted this season.`;
}
