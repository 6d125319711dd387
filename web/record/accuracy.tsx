import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { fixed, percent } from '../../src/format.ts';
import type { ModelRecord, TrackRecord } from '../../src/server/shapes/record.ts';
import { Chart, wholeTicks } from '../ui/chart.tsx';
import { Card } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';

/** Each model has its own dashes as well as its own colour. */
const LINES = [
  { stroke: 'var(--accent)', strokeWidth: 3, strokeDasharray: 'none' },
  { stroke: 'var(--second)', strokeWidth: 1.6, strokeDasharray: '8 3' },
  { stroke: 'var(--third)', strokeWidth: 1.6, strokeDasharray: '2 4' },
  { stroke: 'var(--muted)', strokeWidth: 1.6, strokeDasharray: '9 4 1 4' },
  { stroke: 'var(--loss)', strokeWidth: 1.6, strokeDasharray: '4 6' },
];

/** Where an honest forecast lies. */
function diagonal(...ends: [number, number]): Plot.Line {
  return Plot.line(ends, { x: Plot.identity, y: Plot.identity, strokeOpacity: 0.12, strokeWidth: 10 });
}

const lineOf = (index: number): (typeof LINES)[number] => LINES[index % LINES.length];

function Figure(props: { title: string; note?: string; label: string; options: Plot.PlotOptions }): ReactNode {
  return (
    <figure>
      <figcaption>
        <b>{props.title}</b> {props.note}
      </figcaption>
      <Chart label={props.label} options={props.options} />
    </figure>
  );
}

export function Accuracy({ name, models, period }: TrackRecord['groups'][number] & { period: string }): ReactNode {
  const errors = models.map(({ periods }, index) =>
    Plot.line(periods, { x: 'period', y: 'rmse', marker: periods.length === 1, ...lineOf(index) }),
  );
  const bands = models.map(({ calibration }, index) =>
    Plot.line(calibration, { x: 'forecast', y: 'outcome', ...lineOf(index) }),
  );
  const forecasts = models.flatMap(({ calibration }) => calibration.map(({ forecast }) => forecast));
  const dots = Plot.dot(models[0].calibration, { x: 'forecast', y: 'outcome', fill: LINES[0].stroke, r: 3.5 });
  const marks = [diagonal(Math.min(...forecasts), Math.max(...forecasts)), bands.toReversed(), dots];
  const errorAxes = { x: { label: period, tickFormat: wholeTicks }, y: { label: 'RMSE', grid: true, nice: true } };
  return (
    <Card title={name} note={verdictOf(models)}>
      <Table
        label={`${name}: each model's error`}
        rows={models.map((model, index) => ({ ...model, index }))}
        marked={({ role }) => role === 'default'}
        columns={[
          {
            title: 'Model',
            cell: (model) => (
              <>
                <svg className="swatch" width="30" height="10" aria-hidden="true">
                  <path d="M0 5H30" {...lineOf(model.index)} />
                </svg>{' '}
                {model.name} {model.role === 'baseline' && <span className="tag">Baseline</span>}
              </>
            ),
          },
          { title: 'RMSE', cell: ({ rmse }) => <b>{fixed(rmse, 2)}</b> },
          { title: 'MAE', cell: ({ mae }) => fixed(mae, 2) },
          { title: 'In the 80% range', cell: ({ coverage }) => (coverage === null ? '–' : percent(coverage)) },
          { title: 'Forecasts', cell: ({ count }) => count.toLocaleString('en-GB') },
        ]}
      />
      <div className="columns">
        <Figure
          title="Error"
          note="Lower is better."
          label={`${name}: each model's RMSE by ${period.toLowerCase()}`}
          options={{ height: 280, ...errorAxes, marks: errors.toReversed() }}
        />
        <Figure
          title="Calibration"
          note="An honest forecast lies on the diagonal."
          label={`${name}: the mean outcome of each band of forecasts`}
          options={{ height: 280, x: { label: 'Forecast' }, y: { label: 'Outcome', grid: true }, marks }}
        />
      </div>
    </Card>
  );
}

/** A chance that was given fewer times than this says little about calibration. */
const LEAST_COUNT = 20;

export function Chances({ chances }: Pick<TrackRecord, 'chances'>): ReactNode {
  if (chances.length === 0) return null;
  return (
    <Card
      title="Our chances"
      note="How often an event happened, by the chance that we gave it. The baselines give no chances."
    >
      <div className="columns three">
        {chances.map(({ name, calibration }) => {
          const bins = calibration.filter(({ count }) => count >= LEAST_COUNT);
          const most = Math.max(0, ...bins.flatMap(({ forecast, outcome }) => [forecast, outcome]));
          const axis = { tickFormat: '.0%', ticks: 4 };
          const said = bins.map(({ forecast, outcome }) => `Given ${percent(forecast)}, ${percent(outcome)} happened`);
          const axes = { x: { ...axis, label: 'Chance given' }, y: { ...axis, label: 'Happened', grid: true } };
          const marks = [
            diagonal(0, most),
            Plot.line(bins, { x: 'forecast', y: 'outcome', marker: 'circle', ...LINES[0], strokeWidth: 1.6 }),
          ];
          const label = said.join('. ') || 'Too few to show';
          return <Figure key={name} title={name} label={label} options={{ ...axes, marks }} />;
        })}
      </div>
    </Card>
  );
}

function verdictOf(models: readonly ModelRecord[]): string | undefined {
  const ours = models.find(({ role }) => role === 'default');
  // A baseline that is missing in some weeks has an error that cannot be set against ours.
  const [best] = models
    .filter(({ role, count }) => role === 'baseline' && count === ours?.count)
    .sort((one, other) => one.rmse - other.rmse);
  if (!ours || !best) return undefined;
  const change = ours.rmse / best.rmse - 1;
  return `Our error is ${fixed(100 * Math.abs(change))}% ${change <= 0 ? 'below' : 'above'} that of the best baseline, “${best.name}”.`;
}
