import type { ReactNode } from 'react';
import { fixed } from '../../src/format.ts';
import { mean, sumBy } from '../../src/math/statistics.ts';
import type { GridMatch } from '../../src/server/shapes/fpl.ts';
import type { ResultOf } from '../../src/server/shapes/tasks.ts';
import { useView } from '../api.ts';
import { Heading, Loaded, Notes, Segments, useParameter } from '../ui/parts.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { Shirt } from './shirt.tsx';
import { opponentsOf } from './words.tsx';

type Club = ResultOf<'fpl/fixtures'>['clubs'][number];

interface Measure {
  readonly name: string;
  readonly note: string;
  readonly of: (match: GridMatch) => number;
  /** The figures with no tint and with the full one. */
  readonly scale: readonly [hard: number, easy: number];
  readonly decimals: number;
}

const MEASURES: Readonly<Record<string, Measure>> = {
  attack: {
    name: 'Attack',
    note: 'The goals that each club is expected to score',
    of: (match) => match.goalsFor,
    scale: [0.9, 2.3],
    decimals: 1,
  },
  defence: {
    name: 'Defence',
    note: 'The goals that each club is expected to concede',
    of: (match) => match.goalsAgainst,
    scale: [1.9, 0.7],
    decimals: 1,
  },
  difficulty: {
    name: "The game's rating",
    note: 'Difficulty from 1 to 5',
    of: (match) => match.difficulty ?? 3,
    scale: [4.5, 1.5],
    decimals: 0,
  },
};

const CHOICES = Object.entries(MEASURES).map(([key, { name }]) => [key, name] as const);

export function Fixtures(): ReactNode {
  const [chosen, choose] = useParameter('by', 'attack');
  const measure = Object.hasOwn(MEASURES, chosen) ? MEASURES[chosen] : MEASURES.attack;
  const ease = (matches: readonly GridMatch[]): number => {
    const [hard, easy] = measure.scale;
    return sumBy(matches, (match) => (measure.of(match) - hard) / (easy - hard));
  };
  const average = ({ weeks }: Club): number => mean(weeks.flat().map(measure.of)) || 0;
  const weekColumn = (gameweek: number, index: number): Column<Club> => ({
    title: `GW${gameweek}`,
    align: 'centre',
    value: ({ weeks }) => ease(weeks[index]),
    heat: ({ weeks }) => ease(weeks[index]),
    cell: ({ weeks: { [index]: matches } }) => (
      <>
        {matches.length !== 1 && (
          <span className={`tag ${matches.length > 0 ? 'armband' : 'flag'}`}>
            {['Blank', '', 'Double'][matches.length] ?? 'Triple'}
          </span>
        )}
        {matches.map((match) => (
          <span key={opponentsOf([match])} className="match">
            {opponentsOf([match])} <b>{fixed(measure.of(match), measure.decimals)}</b>
          </span>
        ))}
      </>
    ),
  });
  return (
    <>
      <Heading title="Fixtures">{measure.note}. A stronger tint is a kinder week.</Heading>
      <Segments label="Measure" value={chosen} options={CHOICES} onChange={choose} />
      <Loaded query={useView('fpl/fixtures')}>
        {({ gameweeks, clubs, postponed }) => (
          <>
            <div className="card">
              <Table
                label="Fixtures by club and gameweek"
                rows={clubs.toSorted((one, other) => ease(other.weeks.flat()) - ease(one.weeks.flat()))}
                columns={[
                  {
                    title: 'Club',
                    value: ({ name }) => name,
                    cell: ({ name, shortName }) => (
                      <span className="who">
                        <Shirt club={shortName} />
                        {name}
                      </span>
                    ),
                  },
                  ...gameweeks.map(weekColumn),
                  { title: 'Matches', value: ({ weeks }) => weeks.flat().length },
                  { title: 'Mean', value: average, cell: (club) => <b>{fixed(average(club), 2)}</b> },
                ]}
              />
            </div>
            <Notes title="Postponed, without a date" notes={postponed} open />
          </>
        )}
      </Loaded>
    </>
  );
}
