import { groupBy } from '../../collections.ts';
import type { Asset, RoundKey } from '../data/archive.ts';
import { lineageOf } from '../data/lineage.ts';
import type { Snapshot } from '../data/snapshot.ts';

/**
 * The snapshot with earlier seasons under this season's team ids, where a team has been renamed since `lineageOf` was
 * written. Otherwise a front-runner would start again as a new team, at the back.
 */
export function withRenamedTeams(snapshot: Snapshot): Snapshot {
  const successors = successorsOf(snapshot);
  if (successors.size === 0) return snapshot;
  const idOf = (old: string): string => successors.get(lineageOf(old)) ?? old;
  const renamed = (asset: Asset): Asset => ({
    ...asset,
    constructorId: idOf(asset.constructorId),
    ergastId: asset.kind === 'constructor' ? idOf(asset.ergastId) : asset.ergastId,
  });
  const earlier = <Fact extends RoundKey>(facts: readonly Fact[], change: (fact: Fact) => Partial<Fact>): Fact[] =>
    facts.map((fact) => (fact.season < snapshot.season ? { ...fact, ...change(fact) } : fact));
  return {
    ...snapshot,
    results: earlier(snapshot.results, ({ placings }) => ({
      placings: placings.map((placing) => ({ ...placing, constructorId: idOf(placing.constructorId) })),
    })),
    markets: earlier(snapshot.markets, ({ assets }) => ({ assets: assets.map(renamed) })),
  };
}

/** By the lineage of each team that has left, the new team with one of its drivers or, if there is only one of each, that. */
export function successorsOf({ results, market, season }: Snapshot): Map<string, string> {
  const lastGrid = results.findLast((result) => result.season < season && result.session === 'race')?.placings ?? [];
  const seated = market?.assets.filter(({ kind, active }) => kind === 'driver' && active) ?? [];
  const before = groupBy(lastGrid, ({ constructorId }) => lineageOf(constructorId));
  const today = groupBy(seated, ({ constructorId }) => lineageOf(constructorId));
  const gone = [...before].filter(([lineage]) => !today.has(lineage));
  const come = new Map([...today].filter(([lineage]) => !before.has(lineage)));
  const isOnlyChange = gone.length === 1 && come.size === 1;
  const successors = new Map<string, string>();
  for (const [lineage, cars] of gone) {
    const droveIt = ({ ergastId }: Asset): boolean => cars.some(({ driverId }) => driverId === ergastId);
    const found = [...come].find(([, drivers]) => isOnlyChange || drivers.some(droveIt));
    if (!found) continue;
    const [taken, [{ constructorId }]] = found;
    successors.set(lineage, constructorId);
    come.delete(taken);
  }
  return successors;
}
