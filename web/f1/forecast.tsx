import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { chance, dollars, fixed, signed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Asset, Market } from '../../src/server/shapes/f1.ts';
import { useSession, useView } from '../api.ts';
import { Chart, DistributionChart } from '../ui/chart.tsx';
import { Meter } from '../ui/decision.tsx';
import { Card, Heading, Loaded, Segments, Select, useParameter } from '../ui/parts.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { KINDS, shortName, shortRace } from './words.tsx';

const ROW_HEIGHT = 20;

export function Forecast(): ReactNode {
  return <Loaded query={useView('f1/market')}>{(market) => <Assets {...market} />}</Loaded>;
}

function Assets({ races, assets, notes }: Market): ReactNode {
  const { team } = useSession().f1;
  const [chosen, choose] = useParameter('asset');
  const shown =
    assets.find(({ id }) => id === Number(chosen)) ?? assets.find(({ kind }) => kind === 'driver') ?? assets[0];
  const peers = assets
    .filter((asset) => asset.kind === shown.kind && (asset.active || asset === shown))
    .sort((one, other) => other.races[0].mean - one.races[0].mean);
  const isOwned = ({ id }: Asset): boolean => Boolean(team?.drivers.includes(id) || team?.constructors.includes(id));
  return (
    <>
      <div className="bar">
        <Heading title="Forecast">
          Round {races[0].round}, {races[0].name}, from simulated weekends.
        </Heading>
        <Segments
          label="Kind"
          value={shown.kind}
          options={KINDS.map(({ kind, title }) => [kind, title])}
          onChange={(wanted) => choose(assets.find(({ kind }) => kind === wanted)?.id ?? '')}
        />
      </div>
      <div className="columns">
        <Card title="Expected points" note="The bar holds 8 weekends in 10, and the dot is the mean.">
          <Ranges assets={peers} shown={shown} />
        </Card>
        <Card
          title={shown.name}
          note={`${dollars(shown.price)} · ${fixed(shown.races[0].mean)} expected points`}
          tools={
            <Select
              label="Show"
              value={shown.id}
              options={peers.map((asset) => [asset.id, shortName(asset)])}
              onChange={choose}
            />
          }
        >
          {shown.distribution && (
            <DistributionChart
              name={shown.name}
              distribution={shown.distribution}
              mean={shown.races[0].mean}
              step={shown.kind === 'driver' ? 2 : 5}
            />
          )}
          {shown.priceMove && (
            <Table
              label={`The next price move of ${shown.name}`}
              rows={shown.priceMove.outcomes.toReversed()}
              columns={[
                {
                  title: 'Price move',
                  cell: ({ change }) => `${change < 0 ? 'Falls' : 'Rises'} ${dollars(Math.abs(change))}`,
                },
                {
                  title: 'Points needed',
                  cell: ({ pointsNeeded }) =>
                    pointsNeeded === null ? 'any fewer' : `${fixed(pointsNeeded, 0)} or more`,
                },
                { title: 'Chance', cell: (outcome) => <Meter share={outcome.chance} /> },
              ]}
            />
          )}
        </Card>
      </div>
      <Card title="Points and prices" note={notes.join(' ')}>
        <Table
          label="Forecasts and price moves"
          rows={peers}
          columns={columnsOf(races, peers, isOwned)}
          marked={isOwned}
        />
      </Card>
    </>
  );
}

function Ranges({ assets, shown }: { assets: readonly Asset[]; shown: Asset }): ReactNode {
  const rows = assets.map((asset) => ({ ...asset.races[0], id: asset.id, name: shortName(asset) }));
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  const marks = [
    Plot.ruleX([0], { strokeOpacity: 0.4 }),
    Plot.ruleY(rows, {
      y: 'id',
      x1: 'low',
      x2: 'high',
      stroke: 'var(--accent)',
      strokeWidth: 8,
      strokeOpacity: ({ id }) => (id === shown.id ? 0.75 : 0.3),
    }),
    Plot.dot(rows, { y: 'id', x: 'mean', fill: 'currentColor', r: 3.5 }),
  ];
  const y = {
    type: 'point',
    domain: [...names.keys()],
    tickFormat: (id: number) => names.get(id),
    label: null,
    tickSize: 0,
  } as const;
  const height = Math.max(300, 50 + ROW_HEIGHT * rows.length);
  const options = {
    height,
    marginTop: 4,
    marginLeft: 104,
    x: { label: 'Points', grid: true },
    y,
    opacity: { type: 'identity' },
    marks,
  } as const;
  return <Chart label="Everyone's likely range of points. The table below has the figures." options={options} />;
}

function columnsOf(
  races: Market['races'],
  assets: readonly Asset[],
  isOwned: (asset: Asset) => boolean,
): Column<Asset>[] {
  const best = Math.max(1, ...assets.flatMap((asset) => asset.races.map(({ mean }) => mean)));
  const moveChance = (sign: number) => (asset: Asset) =>
    sumBy(asset.priceMove?.outcomes ?? [], (outcome) => (Math.sign(outcome.change) === sign ? outcome.chance : 0));
  const moves: Column<Asset>[] = [
    { title: 'Price rises', value: moveChance(1), cell: (asset) => chance(moveChance(1)(asset)) },
    { title: 'Falls', value: moveChance(-1), cell: (asset) => chance(moveChance(-1)(asset)) },
    {
      title: 'Move, $m',
      value: ({ priceMove }) => priceMove?.expected ?? 0,
      cell: ({ priceMove }) => signed((priceMove?.expected ?? 0) / 10, 2),
    },
  ];
  return [
    {
      title: 'Name',
      value: shortName,
      cell: (asset) => (
        <>
          {asset.name} {isOwned(asset) && <span className="tag">Yours</span>}
        </>
      ),
    },
    { title: 'Price', value: ({ price }) => price, cell: ({ price }) => dollars(price) },
    ...races.map(
      (race, index): Column<Asset> => ({
        title: `${race.round}. ${shortRace(race.name)}`,
        value: (asset) => asset.races[index].mean,
        heat: (asset) => asset.races[index].mean / best,
        cell: (asset) => fixed(asset.races[index].mean),
      }),
    ),
    { title: 'Likely next race', cell: ({ races: [{ low, high }] }) => `${fixed(low, 0)} to ${fixed(high, 0)}` },
    ...(assets.some(({ priceMove }) => priceMove) ? moves : []),
  ];
}
