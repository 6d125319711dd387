import { createHash } from 'node:crypto';
import { type ObjectStore, sha256 } from '../../../io/objects/types.ts';
import type { DataSet } from '../definition.ts';
import { catalogueCsv, dataCsv, dataParquet, dictionaryCsv } from './formats.ts';
import { type Manifest, type PublishedDataSet, type PublishedFile, RELEASES } from './manifest.ts';

/** What a run has to publish. */
export interface Draft extends Omit<Manifest, 'format' | 'release' | 'dataSets' | 'files'> {
  readonly dataSets: readonly DataSet[];
}

export interface ReleasePlan {
  readonly manifest: Manifest;
  /** By path: the files that the destination does not have yet. */
  readonly uploads: ReadonlyMap<string, Buffer>;
}

interface Source {
  readonly name: string;
  /** Known to be as last published, without rendering it. */
  readonly unchanged: boolean;
  readonly render: () => Buffer;
}

/** The release that would follow `held`, sharing the files that have not changed. Undefined if nothing has. */
export async function planRelease(
  objects: ObjectStore,
  draft: Draft,
  held: Manifest | undefined,
): Promise<ReleasePlan | undefined> {
  const parts = draft.dataSets.map((dataSet) => describe(dataSet, draft, held));
  const dataSets = parts.map(({ entry }) => entry);
  const catalogue = { name: 'data_sets.csv', unchanged: false, render: () => catalogueCsv(dataSets) };

  const shared: PublishedFile[] = [];
  const fresh: { name: string; body: Buffer; sha256: string }[] = [];
  for (const { name, unchanged, render } of [...parts.flatMap(({ sources }) => sources), catalogue]) {
    const old = held?.files.find((file) => file.name === name);
    const intact = old && (await objects.checksum(old.path)) === old.sha256 ? old : undefined;
    if (intact && unchanged) {
      shared.push(intact);
      continue;
    }
    const body = render();
    const checksum = sha256(body);
    if (intact?.sha256 === checksum) shared.push(intact);
    else fresh.push({ name, body, sha256: checksum });
  }
  if (fresh.length === 0 && held && labelOf(held) === labelOf(draft)) return undefined;

  // Two runs get the same folder only if they would write the same files in it.
  const content = sha256(JSON.stringify([{ ...draft, dataSets }, shared, fresh.map((file) => file.sha256)]));
  const release = `${draft.publishedAt.replace(/[-:]|\.\d+/g, '')}-${content.slice(0, 8)}`;
  const pathOf = (name: string): string => `${RELEASES}${release}/${name}`;
  const added = fresh.map(({ body, ...file }) => ({ ...file, path: pathOf(file.name), bytes: body.length }));
  const files = [...shared, ...added].sort((one, other) => (one.name < other.name ? -1 : 1));
  return {
    manifest: { ...draft, format: 1, release, dataSets, files },
    uploads: new Map(fresh.map(({ name, body }) => [pathOf(name), body])),
  };
}

/** What a manifest says that its files do not, times apart. */
function labelOf({ model, version, gaps }: Draft | Manifest): string {
  return JSON.stringify([model, version, gaps]);
}

function describe(dataSet: DataSet, draft: Draft, held?: Manifest): { entry: PublishedDataSet; sources: Source[] } {
  const { name, description, key, rowCount, columns } = dataSet;
  const hash = createHash('sha256').update(draft.version);
  for (const column of columns) hash.update(JSON.stringify([column.name, column.type, column.cells]));
  const fingerprint = hash.digest('hex');
  const same = held?.dataSets.find((old) => old.name === name && old.fingerprint === fingerprint);
  const updatedAt = same?.updatedAt ?? draft.dataTime;
  const stamped = {
    ...dataSet,
    columns: columns.map((column) =>
      column.stamp ? { ...column, cells: Array(rowCount).fill(Date.parse(updatedAt)) } : column,
    ),
  };
  return {
    entry: { name, description, key, rows: rowCount, columns: columns.length, updatedAt, fingerprint },
    sources: [
      { name: `${name}.csv`, unchanged: same !== undefined, render: () => dataCsv(stamped) },
      { name: `${name}.parquet`, unchanged: same !== undefined, render: () => dataParquet(stamped) },
      { name: `${name}_data_dictionary.csv`, unchanged: false, render: () => dictionaryCsv(dataSet) },
    ],
  };
}
