import type { Asset, Market } from '../../f1/data/archive.ts';
import type { AssetForecast, Forecast, RaceForecast } from '../../f1/forecast/types.ts';
import type { AssetKind } from '../../f1/rules/types.ts';
import { dollars, fixed } from '../../format.ts';
import { type Column, titledTable } from '../format.ts';
import type { Views } from '../printer.ts';
import { assumedSection, outlook } from './plan-views.ts';

export const KINDS: readonly (readonly [AssetKind, string])[] = [
  ['driver', 'Drivers'],
  ['constructor', 'Constructors'],
];

const NOTES: Readonly<Record<AssetForecast['basis'], string>> = { record: '', prior: 'newcomer', absent: 'no seat' };

export function rosterViews({ season, round, assets }: Market): Views {
  const dearestFirst = assets.toSorted((one, other) => other.price - one.price);
  const teamOf = (asset: Asset): string => assets.find(({ ergastId }) => ergastId === asset.constructorId)?.code ?? '';
  const columns: Column<Asset>[] = [
    { title: 'Id', cell: ({ id }) => id },
    { title: 'Code', cell: ({ code }) => code },
    { title: 'Name', cell: ({ name, active }) => name + (active ? '' : ' (no seat)') },
    { title: 'Team', cell: teamOf },
    { title: 'Price', cell: ({ price }) => dollars(price) },
  ];
  const ofKind = (kind: AssetKind): Asset[] => dearestFirst.filter((asset) => asset.kind === kind);
  return {
    text: () => KINDS.map(([kind, name]) => titledTable(`${name}, ${season} round ${round}`, ofKind(kind), columns)),
    json: () => ({ season, round, assets: dearestFirst }),
    csv: () => dearestFirst.map((asset) => ({ ...assetRecord(asset), active: Number(asset.active) })),
  };
}

export function forecastViews(forecast: Forecast, assumptions: readonly string[]): Views {
  const means = forecast.races.map(({ round }, race) => ({
    title: `R${round}`,
    cell: ({ races }: AssetForecast) => fixed(races[race].mean),
  }));
  const columns: Column<AssetForecast>[] = [
    { title: 'Id', cell: ({ asset }) => asset.id },
    { title: 'Name', cell: ({ asset }) => asset.name },
    { title: 'Price', cell: ({ asset }) => dollars(asset.price) },
    ...means.slice(0, 1),
    { title: '80% range', cell: ({ races }) => rangeOf(races[0]), align: 'right' },
    ...means.slice(1),
    { title: 'Horizon', cell: ({ value }) => fixed(value) },
    { title: 'Per $M', cell: ({ value, asset }) => ((10 * value) / asset.price).toFixed(2) },
    { title: 'Note', cell: ({ basis }) => NOTES[basis], align: 'left' },
  ];
  const ofKind = (kind: AssetKind): AssetForecast[] => forecast.assets.filter(({ asset }) => asset.kind === kind);
  return {
    text: () => [
      outlook(forecast),
      ...KINDS.map(([kind, heading]) => titledTable(heading, ofKind(kind), columns)),
      assumedSection(assumptions),
    ],
    json: () => ({ ...forecast, draws: undefined, assumptions }),
    csv: () =>
      forecast.assets.flatMap(({ asset, races }) =>
        races.map(({ round, mean, variance, low, high, noNegativeMean }) => ({
          round,
          ...assetRecord(asset),
          expected_points: mean.toFixed(2),
          variance: variance.toFixed(2),
          low: low.toFixed(2),
          high: high.toFixed(2),
          no_negative_points: noNegativeMean.toFixed(2),
        })),
      ),
  };
}

function rangeOf({ low, high }: RaceForecast): string {
  return `${Math.round(low)} to ${String(Math.round(high)).padStart(3)}`;
}

function assetRecord({ id, kind, code, name, ergastId, constructorId, price }: Asset): object {
  return { id, asset_type: kind, code, name, ergast_id: ergastId, constructor_id: constructorId, price };
}
