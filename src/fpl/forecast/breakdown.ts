import { sumBy } from '../../math/statistics.ts';
import { POINT_SOURCES, type PointSource, type PointsBreakdown } from '../rules/types.ts';

export function breakdownOf(pointsFrom: (source: PointSource) => number): PointsBreakdown {
  const breakdown: Partial<Record<PointSource, number>> = {};
  for (const source of POINT_SOURCES) breakdown[source] = pointsFrom(source);
  return breakdown as PointsBreakdown;
}

export function totalOf(breakdown: PointsBreakdown): number {
  return sumBy(POINT_SOURCES, (source) => breakdown[source]);
}
