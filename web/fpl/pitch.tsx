import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { fixed } from '../../src/format.ts';
import { Card, Select, useWeek } from '../ui/parts.tsx';
import type { Shown } from './decision.tsx';
import { CHIP_NAMES, Flag, minutesOf, opponentsOf } from './words.tsx';

const LINES = { GKP: 'Goalkeeper', DEF: 'Defenders', MID: 'Midfielders', FWD: 'Forwards' };

const Armband = (props: { title: string; className: string }): ReactNode => <abbr {...props}>{props.title[0]}</abbr>;

/** The plan's team in one of its weeks. */
export function Pitch({ plan, roster }: Shown): ReactNode {
  const [index, choice] = useWeek(plan.weeks);
  const week = plan.weeks[index];
  const lines = Object.entries(LINES).map(([position, name]) => ({
    name,
    ids: week.lineup.filter((id) => roster(id).position === position),
  }));
  const token = (id: number): ReactNode => {
    const player = roster(id);
    const { points, opponents } = player.weeks[index];
    return (
      <li key={id}>
        <Link href={`/players/${id}`} className="token">
          <span className="badges">
            {id === week.captain && <Armband title="Captain" className="tag armband" />}
            {id === week.vice && <Armband title="Vice-captain" className="tag" />}
            {week.in.includes(id) && week.out.length > 0 && <span className="tag in">In</span>}
            <Flag player={player} brief />
          </span>
          <b>{player.name}</b>
          <strong>{fixed(points)}</strong>
          <small>{opponentsOf(opponents)}</small>
          <small title="xMins and chance of starting">{minutesOf(player.weeks[index])}</small>
        </Link>
      </li>
    );
  };
  const shape = lines.slice(1).map(({ ids }) => ids.length);
  const facts = [shape.join('-'), `${fixed(week.expectedPoints)} expected points`, week.chip && CHIP_NAMES[week.chip]];
  const weeks = <Select {...choice} options={plan.weeks.map(({ gameweek }) => [gameweek, String(gameweek)])} />;
  return (
    <Card title="The team" note={facts.filter(Boolean).join(' · ')} tools={weeks}>
      <div className="ground">
        <div className="pitch">
          {lines.map(({ name, ids }) => (
            <ul key={name} aria-label={name}>
              {ids.map(token)}
            </ul>
          ))}
        </div>
        <ol className="bench" aria-label="Bench, in order">
          {week.bench.map(token)}
        </ol>
      </div>
    </Card>
  );
}
