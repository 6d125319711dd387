import * as Plot from '@observablehq/plot';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { fixed, percent } from '../../src/format.ts';
import type { Distribution } from '../../src/server/shapes/common.ts';

/** A plot as wide as its place. To a screen reader it is one image, so its figures also belong in text nearby. */
export function Chart({ label, options }: { label: string; options: Plot.PlotOptions }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return;
    const plot = Plot.plot({ width, height: 240, marginTop: 28, marginBottom: 38, ...options });
    plot.setAttribute('aria-hidden', 'true');
    holder.current?.replaceChildren(plot);
  }, [options, width]);
  return (
    <div ref={holder} className="chart" role="img" aria-label={label} style={{ minHeight: options.height ?? 240 }} />
  );
}

/** Labels an axis of gameweeks or rounds, which have no halves. */
export const wholeTicks = (value: number): string => (Number.isInteger(value) ? String(value) : '');

/** Rarer outcomes than this would only stretch the axis. */
const TAIL = 0.003;

interface SpreadProps {
  readonly name: string;
  readonly distribution: Distribution;
  readonly mean: number;
  /** How many scores share a bar. */
  readonly step?: number;
}

export function DistributionChart({ name, distribution: { lowest, chances }, mean, step = 1 }: SpreadProps): ReactNode {
  const bars = new Map<number, number>();
  for (const [index, chance] of chances.entries()) {
    const from = step * Math.floor((lowest + index) / step);
    bars.set(from, (bars.get(from) ?? 0) + chance);
  }
  const all = [...bars].map(([from, chance]) => ({ from, chance }));
  const matters = ({ chance }: { chance: number }): boolean => chance >= TAIL;
  const shown = all.slice(all.findIndex(matters), all.findLastIndex(matters) + 1);
  const marks = [
    Plot.rectY(shown, {
      x1: ({ from }) => from - 0.5,
      x2: ({ from }) => from + step - 0.5,
      y: 'chance',
      fill: 'var(--accent)',
      insetLeft: 1,
      insetRight: 1,
      title: ({ from, chance }) => `${from}${step > 1 ? ` to ${from + step - 1}` : ''} points: ${percent(chance)}`,
    }),
    Plot.ruleY([0]),
    Plot.ruleX([mean], { strokeDasharray: '3 3' }),
    Plot.text([mean], { x: (value) => value, text: () => `mean ${fixed(mean)}`, frameAnchor: 'top', dy: -14 }),
  ];
  const y = { label: null, tickFormat: '.0%', ticks: 5, grid: true };
  const options = { x: { label: 'Points', tickFormat: 'd' }, y, marks };
  return <Chart label={`The chance of each score for ${name}`} options={options} />;
}
