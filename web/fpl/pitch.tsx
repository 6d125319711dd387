import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { fixed } from '../../src/format.ts';
import { Card, Select, useParameter } from '../ui/parts.tsx';
import type { Shown } from './decision.tsx';
import { CHIP_NAMES, Flag, opponentsOf } from './words.tsx';

const LINES = { GKP: 'Goalkeeper', DEF: 'Defenders', MID: 'Midfielders', FWD: 'Forwards' };

/** The plan's team in one of its weeks. */
export function Pitch({ plan, roster }: Shown): ReactNode {
  const [chosen, choose] = useParameter('week', String(plan.weeks[0].gameweek));
  const index = Math.max(
    0,
    plan.weeks.findIndex(({ gameweek }) => gameweek === Number(chosen)),
  );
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
            {id === week.captain && (
              <abbr className="tag armband" title="Captain">
                C
              </abbr>
            )}
            {id === week.vice && (
              <abbr className="tag" title="Vice-captain">
                V
              </abbr>
            )}
            {week.in.includes(id) && week.out.length > 0 && <span className="tag in">In</span>}
            <Flag player={player} />
          </span>
          <b>{player.name}</b>
          <strong>{fixed(points)}</strong>
          <small>{opponentsOf(opponents)}</small>
        </Link>
      </li>
    );
  };
  const shape = lines.slice(1).map(({ ids }) => ids.length);
  return (
    <Card
      title="The team"
      note={[shape.join('-'), `${fixed(week.expectedPoints)} expected points`, week.chip && CHIP_NAMES[week.chip]]
        .filter(Boolean)
        .join(' · ')}
      tools={
        <Select
          label="Gameweek"
          value={week.gameweek}
          options={plan.weeks.map(({ gameweek }) => [gameweek, String(gameweek)])}
          onChange={choose}
        />
      }
    >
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
