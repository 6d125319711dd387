import type { ReactNode } from 'react';
import { counted, fixed } from '../../../src/format.ts';
import type { LivePlayer } from '../../../src/fpl/live/types.ts';
import * as words from '../../../src/fpl/live/words.ts';
import type { Live as Report } from '../../../src/server/shapes/live.ts';
import { Card, Segments, useParameter } from '../../ui/parts.tsx';
import { Armband, Ground } from '../ground.tsx';
import { Shirt } from '../shirt.tsx';

const LAYOUTS = [
  ['pitch', 'Pitch'],
  ['list', 'Details'],
] as const;

export function Squad(report: Report): ReactNode {
  const [layout, setLayout] = useParameter('layout', 'pitch');
  const [lineup, bench] = [false, true].map((isBench) => report.players.filter((player) => player.bench === isBench));
  const list = (players: readonly LivePlayer[]): ReactNode => (
    <ul className="live-players">
      {players.map((player) => (
        <Row key={player.id} {...player} />
      ))}
    </ul>
  );
  return (
    <Card title="Your team" tools={<Segments label="Layout" value={layout} options={LAYOUTS} onChange={setLayout} />}>
      {words.describeRulings(report).map((ruling) => (
        <p key={ruling} className="live-ruling">
          {ruling}
        </p>
      ))}
      {layout === 'list' ? (
        <>
          {list(lineup)}
          <h3>Bench</h3>
          {list(bench)}
        </>
      ) : (
        <Ground lineup={lineup} bench={bench}>
          {(player) => <Pick {...player} />}
        </Ground>
      )}
    </Card>
  );
}

function Pick(player: LivePlayer): ReactNode {
  const { name, club, status, bench, multiplier, points, expectedPoints } = player;
  const weight = multiplier || 1;
  return (
    <div className="pick" data-status={status} data-counts={multiplier > 0} title={words.describeSources(player)}>
      <Shirt club={club} />
      <span className="plate">
        <b>{name}</b>
        <strong>{status === 'toPlay' && points === 0 ? '–' : points * weight}</strong>
        <span className="opponent">
          {status === 'toPlay' ? `${fixed(expectedPoints * weight)} xPts` : words.STATUS_WORDS[status]}
        </span>
      </span>
      {multiplier > 1 && <Armband kind={multiplier > 2 ? 'TC' : 'C'} />}
      {bench && multiplier > 0 && <span className="mark bright left">On</span>}
    </div>
  );
}

function Row(player: LivePlayer): ReactNode {
  const { name, club, status, minutes, bench, multiplier, points, expectedPoints } = player;
  const weight = multiplier || 1;
  return (
    <li data-status={status} data-counts={multiplier > 0}>
      <Shirt club={club} />
      <div>
        <b>{name}</b> <small>{club}</small>{' '}
        {multiplier > 1 && <span className="tag armband">{multiplier > 2 ? 'TC' : 'C'}</span>}
        {bench && multiplier > 0 && <span className="tag">Counts</span>}
        <small className="live-sources">{words.describeSources(player)}</small>
      </div>
      <small className="live-status">
        {words.STATUS_WORDS[status]}
        {minutes > 0 && <span>{counted(minutes, 'min')}</span>}
      </small>
      <div className="live-points">
        <b>{points * weight}</b>
        {expectedPoints !== points && <small>{fixed(expectedPoints * weight)} xPts</small>}
      </div>
    </li>
  );
}
