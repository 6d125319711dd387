import { type ReactNode, useState } from 'react';
import { range } from '../../src/collections.ts';
import { counted } from '../../src/format.ts';
import type { ResultOf } from '../../src/server/shapes/tasks.ts';
import { useChange, useSession, useSettings, useView } from '../api.ts';
import { Card, Problem, Select } from '../ui/parts.tsx';
import { PlayerControls, useEdits } from './edits.tsx';
import { matching } from './players.tsx';
import { CHIP_NAMES, PlayerLink } from './words.tsx';

const MOST_FOUND = 4;
const SHARES = [1, 0.75, 0.5, 0.25];

/** Everything that the user can tell the planner. It stays up when the advice fails, as an edit may be the cause. */
export function EditPanel(): ReactNode {
  const { settings, save, error } = useSettings('fpl');
  const { edits, change } = useEdits();
  const [search, setSearch] = useState('');
  const edited = new Set([...edits.lock, ...edits.ban, ...edits.minutes.map(({ player }) => player)]);
  const everyone = useView('fpl/players', undefined, edited.size > 0 || search !== '').data?.players ?? [];
  const found = search.trim() === '' ? [] : matching(everyone, search).slice(0, MOST_FOUND);
  const chips = Object.entries(CHIP_NAMES).flatMap(([chip, name]) => {
    const week = edits.chips[chip as keyof typeof CHIP_NAMES];
    return week === undefined ? [] : `${name}: ${week === 'never' ? 'kept' : `GW${week}`}`;
  });
  const clear = (
    <button type="button" className="small" onClick={() => change({ lock: [], ban: [], minutes: [], chips: {} })}>
      Clear edits
    </button>
  );
  return (
    <Card
      title="Your edits"
      note="A locked player is in every week's squad, and a banned one in none."
      tools={edited.size + chips.length > 0 && clear}
    >
      <input
        type="search"
        aria-label="Find a player to edit"
        placeholder="Find a player"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {search.trim() !== '' && everyone.length > 0 && found.length === 0 && (
        <p className="note">Nobody has that name.</p>
      )}
      <ul className="edited">
        {[...new Set([...found, ...everyone.filter(({ id }) => edited.has(id))])].map((player) => (
          <li key={player.id} className="bar">
            <span>
              <PlayerLink player={player} /> <small>{player.club}</small>
            </span>
            <PlayerControls player={player} />
          </li>
        ))}
        {chips.length > 0 && <li className="bar">{chips.join(' · ')}</li>}
      </ul>
      <div className="fields">
        <Select
          label="Look ahead"
          value={settings.horizon}
          options={range(1, 12).map((weeks) => [weeks, counted(weeks, 'week')])}
          onChange={(horizon) => save({ horizon })}
        />
        <Select
          label="Hits in a week"
          value={settings.maxHits}
          options={range(0, 4).map((hits) => [hits, hits === 0 ? 'None' : `Up to ${hits}`])}
          onChange={(maxHits) => save({ maxHits })}
        />
      </div>
      <Projections />
      <Problem error={error} />
    </Card>
  );
}

function Projections(): ReactNode {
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
      {/* The input covers the label, and so takes a dropped file by itself. */}
      <label className="drop covered">
        <b>{projections ?? 'Your own projections'}</b>
        <small>Drop {projections ? 'another' : 'a'} CSV file here, or choose one</small>
        <input
          type="file"
          accept=".csv,.tsv,.txt"
          onChange={({ target }) => {
            if (target.files?.[0]) upload.mutate(target.files[0]);
            target.value = '';
          }}
        />
      </label>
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
