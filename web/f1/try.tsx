import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { dollars, fixed, signed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Advice, Tried } from '../../src/server/shapes/f1.ts';
import type { F1Team } from '../../src/server/shapes/settings.ts';
import { useView } from '../api.ts';
import { rosterOf } from '../ui/decision.tsx';
import { Card, Heading, Hero, Loaded, Stat, submitting, useParameter } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { Stripe } from './colours.tsx';
import { WhatIfBanner } from './controls.tsx';
import { useMyTeams } from './my-teams.tsx';
import { AssetSelect, Moves, shortName, shortRace } from './words.tsx';

/** By the asset that leaves, the one that comes. */
type Swaps = ReadonlyMap<number, number>;

/** As the API and the address write them: `12:34,56:78`. */
const swapsText = (swaps: Swaps): string => [...swaps].map((pair) => pair.join(':')).join(',');

function swapsIn(text: string, held: readonly number[]): Swaps {
  const pairs = [...text.matchAll(/(\d{1,9}):(\d{1,9})/g)].map(([, out, coming]) => [+out, +coming] as const);
  return new Map(pairs.filter(([out]) => held.includes(out)));
}

export function TryMove({ team }: { team: F1Team }): ReactNode {
  const query = useView('f1/advice', { team: useMyTeams().number });
  return <Loaded query={query}>{(advice) => <Trial team={team} advice={advice} />}</Loaded>;
}

function Trial({ team, advice }: { team: F1Team; advice: Advice }): ReactNode {
  const { number } = useMyTeams();
  const [given, setGiven] = useParameter('try');
  const isSaved = team.saved?.round === advice.market.races[0].round;
  const lineup = isSaved ? team.saved?.lineup : undefined;
  const held = lineup ?? [...team.drivers, ...team.constructors];
  const asked = swapsIn(given, held);
  const query = useView('f1/advice', { team: number, try: swapsText(asked) }, asked.size > 0);
  if (advice.plans.length === 0) return <Heading title="Try a move">The season's last round has locked.</Heading>;
  const isAnswered = asked.size > 0 && query.data?.tried !== undefined && !query.error;
  return (
    <>
      <WhatIfBanner rounds={[advice.market.races[0].round]} />
      {!isAnswered && <Heading title="Try a move">Set your own transfers against our best plan.</Heading>}
      {asked.size > 0 && (
        <Loaded query={query}>
          {(answer) => answer.tried && <Verdict advice={answer} tried={answer.tried} isStale={query.isFetching} />}
        </Loaded>
      )}
      <SwapForm
        {...{ advice, held, asked }}
        bank={lineup ? undefined : team.bank}
        onTry={(swaps) => setGiven(swapsText(swaps))}
      />
    </>
  );
}

interface FormProps {
  readonly advice: Advice;
  readonly held: readonly number[];
  readonly asked: Swaps;
  /** Undefined under Limitless. */
  readonly bank: number | undefined;
  readonly onTry: (swaps: Swaps) => void;
}

function SwapForm({ advice: { market }, held, asked, bank, onTry }: FormProps): ReactNode {
  const roster = rosterOf(market.assets);
  const [swaps, setSwaps] = useState(
    () => new Map([...asked].filter(([, id]) => market.assets.some((asset) => asset.id === id))),
  );
  const fielded = held.map((id) => swaps.get(id) ?? id);
  const left =
    bank === undefined ? undefined : bank - sumBy(swaps, ([out, id]) => roster(id).price - roster(out).price);
  const isShort = left !== undefined && left < 0;
  const swap = (out: number, coming: number): void =>
    setSwaps(new Map([...swaps, [out, coming] as const].filter(([each]) => each !== out || coming !== out)));
  return (
    <form
      onSubmit={submitting(() => {
        onTry(swaps);
        scrollTo({ top: 0 });
      })}
    >
      <Card title="Your transfers" note="Together they are all of this round's. Points are for the next race.">
        <ul className="rows seats">
          {held.map(roster).map((asset) => (
            <li key={asset.id}>
              <span>
                <Stripe asset={asset} />
                <b>{shortName(asset)}</b>{' '}
                <small>
                  {dollars(asset.price)} · {fixed(asset.races[0].mean)} pts
                </small>
              </span>
              <AssetSelect
                label={`In place of ${asset.name}`}
                keeps={asset.id}
                assets={market.assets.filter(
                  ({ id, kind, active }) =>
                    id === swaps.get(asset.id) ||
                    (kind === asset.kind && active && !held.includes(id) && !fielded.includes(id)),
                )}
                value={swaps.get(asset.id) ?? asset.id}
                onChange={(id) => swap(asset.id, id)}
              />
            </li>
          ))}
        </ul>
        <div className="bar">
          <p className={isShort ? 'loss' : 'note'} aria-live="polite">
            {left === undefined
              ? 'Limitless has no budget.'
              : `${dollars(Math.abs(left))} ${isShort ? 'short' : 'left in the bank'}.`}
          </p>
          <button type="submit" className="primary" disabled={swaps.size === 0 || isShort}>
            Try it
          </button>
        </div>
      </Card>
    </form>
  );
}

function Verdict({ advice, tried, isStale }: { advice: Advice; tried: Tried; isStale: boolean }): ReactNode {
  const { market, plans } = advice;
  const { behind, byRound, teamAfter, move } = tried;
  const { save } = useMyTeams();
  const [, navigate] = useLocation();
  const roster = rosterOf(market.assets);
  const adopt = teamAfter && (
    <button
      type="button"
      disabled={isStale}
      onClick={() => {
        save(teamAfter);
        navigate('/');
      }}
    >
      I have done this
    </button>
  );
  return (
    <>
      <Hero title={`Your move: ${move.headline}`} note={tried.why} tools={adopt}>
        <Stat label="Behind" value={fixed(behind)} note="the best plan" />
        <Stat label="This round" value={fixed(byRound[0].points)} note="expected points" />
        <Stat label="2x Boost" value={move.boost ? shortName(roster(move.boost.id)) : 'Automatic'} />
      </Hero>
      <Card title="Round by round" note="Expected points after penalties, and the difference from the best plan.">
        <div className="by-round">
          <Table
            label="Your move and the best plan, round by round"
            rows={byRound.map((row, race) => ({ ...row, race }))}
            columns={[
              { title: 'Round', cell: ({ race }) => shortRace(market.races[race]) },
              {
                title: 'Your move',
                align: 'left',
                cell: (row) => (
                  <>
                    <b>{fixed(row.points)}</b>{' '}
                    {Number(fixed(row.behind)) !== 0 && (
                      <span className={`tag ${row.behind > 0 ? 'out' : 'in'}`}>{signed(-row.behind)}</span>
                    )}
                  </>
                ),
                note: ({ race }) => <Moves round={tried.rounds[race]} roster={roster} />,
              },
              {
                title: 'Our best',
                align: 'left',
                cell: ({ bestPoints }) => <b>{fixed(bestPoints)}</b>,
                note: ({ race }) => <Moves round={plans[0].rounds[race]} roster={roster} />,
              },
            ]}
          />
        </div>
      </Card>
    </>
  );
}
