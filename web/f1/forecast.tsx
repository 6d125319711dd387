import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { chance, dollars, fixed, signed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Asset, Market } from '../../src/server/shapes/f1.ts';
import { useView } from '../api.ts';
import { Chart, DistributionChart } from '../ui/chart.tsx';
import { Meter } from '../ui/decision.tsx';
import { Card, Heading, Loaded, Segments, Select, useParameter } from '../ui/parts.tsx';
import { type Column, figure, Table } from '../ui/table.tsx';
import { colourOf, Stripe } from './colours.tsx';
import { WhatIfBanner } from './controls.tsx';
import { useMyTeams } from './my-teams.tsx';
import { KINDS, shortName, shortRace } from './words.tsx';

const ROW_HEIGHT = 20;

const PRICE_MOVE: Column<NonNullable<Asset['priceMove']>['outcomes'][number]>[] = [
  { title: 'Price move', cell: ({ change }) => `${change < 0 ? 'Falls' : 'Rises'} ${dollars(Math.abs(change))}` },
  {
    title: 'Points needed',
    cell: ({ pointsNeeded: least }) => (least === null ? 'any fewer' : `${fixed(least, 0)} or more`),
  },
  { title: 'Chance', cell: (outcome) => <Meter share={outcome.chance} /> },
];

export function Forecast(): ReactNode {
  return <Loaded query={useView('f1/market')}>{(market) => <Assets {...market} />}</Loaded>;
}

function Assets({ races, assets, notes }: Market): ReactNode {
  const { team } = useMyTeams();
  const [chosen, choose] = useParameter('asset');
  const shown =
    assets.find(({ id }) => id === Number(chosen)) ?? assets.find(({ kind }) => kind === 'driver') ?? assets[0];
  const peers = assets
    .filter((asset) => asset.kind === shown.kind && (asset.active || asset === shown))
    .sort((one, other) => other.races[0].mean - one.races[0].mean);
  const isOwned = ({ id }: Asset): boolean => Boolean(team?.drivers.includes(id) || team?.constructors.includes(id));
  const options = peers.map((asset) => [asset.id, shortName(asset)] as const);
  const kinds = (
    <Segments
      label="Kind"
      value={shown.kind}
      options={KINDS.map(({ kind, title }) => [kind, title])}
      onChange={(wanted) => choose(assets.find(({ kind }) => kind === wanted)?.id ?? '')}
    />
  );
  const columns = columnsOf(races, peers, isOwned);
  return (
    <>
      <Heading title="Forecast" tools={kinds}>
        Round {races[0].round}, {races[0].name}, from simulated weekends.
      </Heading>
      <WhatIfBanner rounds={[races[0].round]} />
      <div className="columns">
        <Card title="Expected points" note="The bar holds 8 weekends in 10, and the dot is the mean.">
          <Ranges assets={peers} shown={shown} />
        </Card>
        <Card
          title={shown.name}
          note={`${dollars(shown.price)} · ${fixed(shown.races[0].mean)} expected points`}
          tools={<Select label="Show" value={shown.id} options={options} onChange={choose} />}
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
              columns={PRICE_MOVE}
            />
          )}
        </Card>
      </div>
      <Card title="Points and prices" note={notes.join(' ')}>
        <Table label="Forecasts and price moves" rows={peers} columns={columns} marked={isOwned} />
      </Card>
    </>
  );
}

function Ranges({ assets, shown }: { assets: readonly Asset[]; shown: Asset }): ReactNode {
  const rows = assets.map((asset) => ({
    ...asset.races[0],
    id: asset.id,
    name: shortName(asset),
    colour: colourOf(asset),
  }));
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  const marks = [
    Plot.ruleX([0], { strokeOpacity: 0.4 }),
    Plot.ruleY(rows, {
      y: 'id',
      x1: 'low',
      x2: 'high',
      stroke: 'colour',
      strokeWidth: 8,
      strokeOpacity: ({ id }) => (id === shown.id ? 1 : 0.55),
    }),
    Plot.dot(rows, { y: 'id', x: 'mean', fill: 'currentColor', r: 3.5 }),
  ];
  const options: Plot.PlotOptions = {
    height: Math.max(300, 50 + ROW_HEIGHT * rows.length),
    marginTop: 4,
    marginLeft: 104,
    x: { label: 'Points', grid: true },
    y: { type: 'point', domain: [...names.keys()], tickFormat: (id) => names.get(id), label: null, tickSize: 0 },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks,
  };
  return <Chart label="Everyone's likely range of points. The table below has the figures." options={options} />;
}

function columnsOf(races: Market['races'], assets: Asset[], isOwned: (asset: Asset) => boolean): Column<Asset>[] {
  const best = Math.max(1, ...assets.flatMap((asset) => asset.races.map(({ mean }) => mean)));
  const moveChance = (sign: number) => (asset: Asset) =>
    sumBy(asset.priceMove?.outcomes ?? [], (outcome) => (Math.sign(outcome.change) === sign ? outcome.chance : 0));
  const moves: Column<Asset>[] = [
    figure('Price rises', moveChance(1), chance),
    figure('Falls', moveChance(-1), chance),
    figure(
      'Move, $m',
      ({ priceMove }) => (priceMove?.expected ?? 0) / 10,
      (move) => signed(move, 2),
    ),
  ];
  return [
    {
      title: 'Name',
      value: shortName,
      cell: (asset) => (
        <>
          <Stripe asset={asset} />
          {asset.name} {isOwned(asset) && <span className="tag">Yours</span>}
        </>
      ),
    },
    figure('Price', ({ price }) => price, dollars),
    ...races.map((race, index) => {
      const mean = (asset: Asset): number => asset.races[index].mean;
      return { ...figure(shortRace(race), mean, fixed), heat: (asset: Asset) => mean(asset) / best };
    }),
    { title: 'Likely next race', cell: ({ races: [{ low, high }] }) => `${fixed(low, 0)} to ${fixed(high, 0)}` },
    ...(assets.some(({ priceMove }) => priceMove) ? moves : []),
  ];
}
