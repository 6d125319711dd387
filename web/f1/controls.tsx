import { type ReactNode, useState } from 'react';
import { counted, listed } from '../../src/format.ts';
import type { Asset } from '../../src/server/shapes/f1.ts';
import type { F1Team, F1WhatIf } from '../../src/server/shapes/settings.ts';
import { useSettings, useView } from '../api.ts';
import { Icon } from '../ui/icon.tsx';
import { Card, Problem, Select } from '../ui/parts.tsx';
import { Stripe } from './colours.tsx';
import { useMyTeams } from './my-teams.tsx';
import { AssetSelect, KINDS } from './words.tsx';

/** More places than any grid has. */
const TO_THE_BACK = 30;
const OUT = 0;
const SETBACKS = [
  [OUT, 'Is out'],
  ...[3, 5, 10, 15, 20].map((places) => [places, `Drops ${places} places`] as const),
  [TO_THE_BACK, 'Starts at the back'],
] as const;

export function LocksAndBans({ team, assets }: { team: F1Team; assets: readonly Asset[] }): ReactNode {
  const { save, error } = useMyTeams();
  const owned = [...team.drivers, ...team.constructors];
  const choices = assets.filter(({ id, active }) => active || owned.includes(id));
  const [chosen, choose] = useState(owned[0]);
  const { locks = [], bans = [] } = team;
  const set = (id: number, list?: 'locks' | 'bans'): void => {
    const others = { locks: locks.filter((each) => each !== id), bans: bans.filter((each) => each !== id) };
    save({ ...team, ...others, ...(list && { [list]: [...others[list], id] }) });
  };
  const { kind, places } = KINDS.find((each) => each.kind === assets.find(({ id }) => id === chosen)?.kind) ?? KINDS[0];
  const isFull = assets.filter((asset) => asset.kind === kind && locks.includes(asset.id)).length >= places;
  return (
    <Card title="Locks and bans" note="A lock is in this team for every race of the plan, and a ban in none.">
      <div className="orders">
        <AssetSelect label="Driver or constructor" assets={choices} value={chosen} onChange={choose} />
        <button type="button" disabled={isFull && !locks.includes(chosen)} onClick={() => set(chosen, 'locks')}>
          Lock
        </button>
        <button type="button" onClick={() => set(chosen, 'bans')}>
          Ban
        </button>
      </div>
      <ul className="rows">
        {assets
          .filter(({ id }) => locks.includes(id) || bans.includes(id))
          .map((asset) => (
            <Order
              key={asset.id}
              asset={asset}
              text={locks.includes(asset.id) ? 'Locked' : 'Banned'}
              tone={locks.includes(asset.id) ? 'in' : 'out'}
              onLift={() => set(asset.id)}
            />
          ))}
      </ul>
      <Problem error={error} />
    </Card>
  );
}

interface WhatIfProps {
  readonly season: number;
  readonly round: number;
  readonly assets: readonly Asset[];
}

export function WhatIfs({ season, round, assets }: WhatIfProps): ReactNode {
  const { settings, save, error } = useSettings('f1');
  const drivers = assets.filter(({ kind, active }) => kind === 'driver' && active);
  const [chosen, choose] = useState(drivers[0].id);
  const [setback, setSetback] = useState<number>(OUT);
  const isCurrent = settings.whatIf?.season === season && settings.whatIf.round === round;
  const whatIf: F1WhatIf = (isCurrent && settings.whatIf) || { season, round, gridPenalties: [], out: [], wet: false };
  const set = (driver: number, places?: number): void => {
    const out = [...whatIf.out.filter((id) => id !== driver), ...(places === OUT ? [driver] : [])];
    const others = whatIf.gridPenalties.filter((penalty) => penalty.driver !== driver);
    save({ whatIf: { ...whatIf, out, gridPenalties: places ? [...others, { driver, places }] : others } });
  };
  const setbackOf = (id: number): number | undefined =>
    whatIf.out.includes(id) ? OUT : whatIf.gridPenalties.find(({ driver }) => driver === id)?.places;
  return (
    <Card title="What if" note={`What you know of round ${round} before the feeds do. Every view assumes it.`}>
      <div className="orders">
        <AssetSelect label="Driver" assets={drivers} value={chosen} onChange={choose} />
        <Select<number> label="What happens" value={setback} options={SETBACKS} onChange={setSetback} />
        <button type="button" onClick={() => set(chosen, setback)}>
          Assume
        </button>
      </div>
      <label className="joined">
        <input
          type="checkbox"
          checked={whatIf.wet}
          onChange={() => save({ whatIf: { ...whatIf, wet: !whatIf.wet } })}
        />
        The race is wet
      </label>
      <ul className="rows">
        {drivers.map((asset) => {
          const places = setbackOf(asset.id);
          if (places === undefined) return null;
          const text = SETBACKS.find(([each]) => each === places)?.[1] ?? `Drops ${places} places`;
          return <Order key={asset.id} asset={asset} text={text} tone="flag" onLift={() => set(asset.id)} />;
        })}
      </ul>
      <Problem error={error} />
    </Card>
  );
}

/** Says that a what-if is in force, wherever its figures are on show. */
export function WhatIfBanner({ rounds }: { rounds: readonly (number | undefined)[] }): ReactNode {
  const { settings, save } = useSettings('f1');
  const { whatIf } = settings;
  const season = useView('f1/status').data?.data?.season;
  if (!whatIf || whatIf.season !== Number(season) || !rounds.includes(whatIf.round)) return null;
  const parts = [
    whatIf.out.length > 0 && `${counted(whatIf.out.length, 'driver')} out`,
    whatIf.gridPenalties.length > 0 && `${counted(whatIf.gridPenalties.length, 'driver')} with a grid penalty`,
    whatIf.wet && 'a wet race',
  ].filter((part) => part !== false);
  if (parts.length === 0) return null;
  return (
    <div className="bar warning">
      <p>
        Assumed for round {whatIf.round}: {listed(parts)}.
      </p>
      <button type="button" className="small" onClick={() => save({ whatIf: undefined })}>
        Clear the what-if
      </button>
    </div>
  );
}

function Order(props: { asset: Asset; text: string; tone: string; onLift: () => void }): ReactNode {
  const { asset, text, tone, onLift } = props;
  return (
    <li>
      <span>
        <Stripe asset={asset} />
        <b>{asset.name}</b> <span className={`tag ${tone}`}>{text}</span>
      </span>
      <button type="button" className="small" aria-label={`Remove: ${asset.name}, ${text}`} onClick={onLift}>
        <Icon name="close" />
      </button>
    </li>
  );
}
