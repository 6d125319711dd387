import { type ReactNode, useState } from 'react';
import { fixed } from '../../../src/format.ts';
import type { Player } from '../../../src/server/shapes/fpl.ts';
import { Card, Select, useWeek } from '../../ui/parts.tsx';
import { Armband, Ground } from '../ground.tsx';
import { Shirt } from '../shirt.tsx';
import type { Shown } from '../shown.ts';
import { CHIP_NAMES, Flag, Minutes, Opponents } from '../words.tsx';
import { PlayerSheet } from './player-sheet.tsx';

/** The plan's team in one of its weeks. */
export function Pitch(shown: Shown): ReactNode {
  const { advice, plan, roster } = shown;
  const [index, choice] = useWeek(plan.weeks);
  const [tapped, setTapped] = useState<Player | null>(null);
  // An edit in his sheet changes his figures, or takes him out of the advice altogether.
  const opened = tapped && (advice.players.find(({ id }) => id === tapped.id) ?? tapped);
  const week = plan.weeks[index];
  const lineup = week.lineup.map(roster);
  const shape = ['DEF', 'MID', 'FWD'].map((line) => lineup.filter(({ position }) => position === line).length);
  const facts = [shape.join('-'), `${fixed(week.expectedPoints)} xPts`, week.chip && CHIP_NAMES[week.chip]];
  const pick = (player: Player): ReactNode => {
    const outlook = player.weeks[index];
    const arrives = week.in.includes(player.id) && week.out.length > 0;
    return (
      <button
        type="button"
        className={arrives ? 'pick arrived' : 'pick'}
        aria-haspopup="dialog"
        onClick={() => setTapped(player)}
      >
        <Shirt club={player.club} />
        <span className="plate">
          <b>{player.name}</b>
          <strong>{fixed(outlook.points)}</strong>
          <Minutes week={outlook} />
          <Opponents opponents={outlook.opponents} />
          <Flag player={player} brief />
        </span>
        {player.id === week.captain && <Armband kind={week.chip === 'tc' ? 'TC' : 'C'} />}
        {player.id === week.vice && <Armband kind="V" />}
        {arrives && <span className="mark bright left">In</span>}
      </button>
    );
  };
  return (
    <Card title="The team" note={facts.filter(Boolean).join(' · ')} tools={<Select {...choice} unlabelled />}>
      <Ground lineup={lineup} bench={week.bench.map(roster)}>
        {pick}
      </Ground>
      <small>
        Choose a player to try a replacement. Under his name are xPts, xMins and his chance of starting, then his
        opponent, rated from 1 (easy) to 5.
      </small>
      {opened && <PlayerSheet {...shown} player={opened} week={week} onClose={() => setTapped(null)} />}
    </Card>
  );
}
