import type { ReactNode } from 'react';
import { counted } from '../../../src/format.ts';
import type { ResultOf } from '../../../src/server/shapes/tasks.ts';
import { useChange, useSession, useSettings } from '../../api.ts';
import { FileDrop, Problem, Select } from '../../ui/parts.tsx';

const SHARES = [1, 0.75, 0.5, 0.25];

export function Projections(): ReactNode {
  const { projections } = useSession();
  const { settings, save } = useSettings('fpl');
  const upload = useChange('fpl', (call, file: File) =>
    call<ResultOf<'fpl/projections'>>('fpl/projections', { method: 'PUT', query: { name: file.name }, body: file }),
  );
  const remove = useChange('fpl', (call) => call('fpl/projections', { method: 'DELETE' }));
  const report = projections === null ? undefined : upload.data;
  const respelt = report?.respelt?.map((row) => ({ ...row, reason: `read as ${row.playerName}` })) ?? [];
  return (
    <>
      <FileDrop title={projections ?? 'Your own projections'} accept=".csv,.tsv,.txt" onFile={upload.mutate}>
        Drop {projections ? 'another' : 'a'} CSV file here, or choose one
      </FileDrop>
      <Problem error={upload.error ?? remove.error} />
      {report && (
        <details>
          <summary>
            {counted(report.matched, 'player')} matched, {counted(report.unmatched.length, 'row')} left out
            {respelt.length > 0 && `, ${counted(respelt.length, 'near spelling')}`}
          </summary>
          <ul className="note">
            {report.otherRows ? (
              <li>Skipped: {counted(report.otherRows, 'row')} of assistant managers or unregistered players</li>
            ) : null}
            {[...respelt, ...report.unmatched].map(({ line, name, club, reason }) => (
              <li key={line}>
                Line {line}, {name} ({club}): {reason}
              </li>
            ))}
          </ul>
        </details>
      )}
      {projections !== null && (
        <div className="fields">
          <Select
            label="Their weight"
            value={settings.projectionsWeight}
            options={SHARES.map((share) => [share, share === 1 ? 'Theirs alone' : `${100 * share}% theirs`])}
            onChange={(projectionsWeight) => save({ projectionsWeight })}
          />
          <button type="button" onClick={() => remove.mutate()}>
            Remove the file
          </button>
        </div>
      )}
    </>
  );
}
