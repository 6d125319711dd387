import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { dollars, fixed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Asset, Market } from '../../src/server/shapes/f1.ts';
import type { F1Chip } from '../../src/server/shapes/settings.ts';
import { useView } from '../api.ts';
import { Card, Heading, Loaded, Select, Stat, submitting, useParameter } from '../ui/parts.tsx';
import { Stripe } from './colours.tsx';
import { MOST_TEAMS, TeamSwitch, teamName, useMyTeams } from './my-teams.tsx';
import { BUDGET_INPUT, budgetOf, CHIP_NAMES, KINDS } from './words.tsx';

const EVERY_CHIP = Object.keys(CHIP_NAMES) as F1Chip[];

export function Picker(): ReactNode {
  const { teams, number, save } = useMyTeams();
  const [adding, setAdding] = useParameter('add');
  const isAdding = adding !== '' && teams.length > 0 && teams.length < MOST_TEAMS;
  const place = isAdding ? teams.length + 1 : number;
  const [isRemoving, setRemoving] = useState(false);
  const remove = (): void => {
    if (isRemoving) save(null);
    setRemoving(!isRemoving);
  };
  const tools = teams.length > 0 && (
    <div className="tools">
      {!isAdding && <TeamSwitch />}
      {teams.length < MOST_TEAMS && (
        <button type="button" onClick={() => setAdding(isAdding ? '' : 1)}>
          {isAdding ? 'Cancel' : 'Add a team'}
        </button>
      )}
      {teams.length > 1 && !isAdding && (
        <button type="button" onClick={remove} onBlur={() => setRemoving(false)}>
          {isRemoving ? 'Press again to remove' : 'Remove this team'}
        </button>
      )}
    </div>
  );
  return (
    <>
      <Heading title={isAdding ? 'Another F1 team' : 'Your F1 team'} tools={tools}>
        Tick five drivers and two constructors. Points are for the next race.
      </Heading>
      <Loaded query={useView('f1/market')}>
        {(market) => <TeamForm key={`${place} of ${teams.length}`} market={market} place={place} />}
      </Loaded>
    </>
  );
}

/** `place` is the team's among the manager's, from 1. */
function TeamForm({ market, place }: { market: Market; place: number }): ReactNode {
  const { season, assets, races } = market;
  const { teams, save } = useMyTeams();
  const [, navigate] = useLocation();
  const saved = teams.at(place - 1);
  const owned = assets.filter(({ id }) => saved?.drivers.includes(id) || saved?.constructors.includes(id));
  const [suggested] = useParameter('pick');
  const [ids, setIds] = useState(suggested ? suggested.split('-').map(Number) : owned.map(({ id }) => id));
  const [name, setName] = useState(saved?.name ?? '');
  const [typedBudget, setBudget] = useState<string>();
  const [freeTransfers, setFreeTransfers] = useState(saved?.freeTransfers ?? 2);
  const [chipsUsed, setChipsUsed] = useState(saved?.chipsUsed ?? []);

  const picked = assets.filter(({ id }) => ids.includes(id));
  const [drivers, constructors] = KINDS.map(({ kind }) => picked.filter((asset) => asset.kind === kind));
  const usual = budgetOf(saved, market);
  // Prices rise, so once the season has begun a real team can be worth more than any budget that we know of.
  const hasGrown = typedBudget === undefined && races[0].round > 1 && costOf(picked) > usual;
  const budget = typedBudget ?? ((hasGrown ? costOf(picked) : usual) / 10).toFixed(1);
  const bank = Math.round(10 * Number(budget)) - costOf(picked);
  const complete = drivers.length === KINDS[0].places && constructors.length === KINDS[1].places;
  const boosted = Math.max(0, ...drivers.map(nextPoints));
  const left = <span className={bank < 0 ? 'loss' : undefined}>{dollars(Math.abs(bank))}</span>;
  const submit = (): void => {
    const [driverIds, constructorIds] = [drivers, constructors].map((chosen) => chosen.map(({ id }) => id));
    const team = { season, drivers: driverIds, constructors: constructorIds, freeTransfers, bank, chipsUsed };
    // What was saved for the round holds only while the team and its transfers and chips are the same.
    const isSame =
      owned.every((asset) => picked.includes(asset)) &&
      freeTransfers === saved?.freeTransfers &&
      chipsUsed === saved.chipsUsed;
    const locks = saved?.locks?.filter((id) => ids.includes(id) || !owned.some((asset) => asset.id === id));
    save({ ...(isSame && saved), ...team, name: name.trim() || undefined, locks, bans: saved?.bans }, place);
    navigate('/');
  };
  const choices = ({ kind, title, places }: (typeof KINDS)[number]): ReactNode => {
    const count = picked.filter((asset) => asset.kind === kind).length;
    const listed = assets.filter((asset) => asset.kind === kind && (asset.active || owned.includes(asset)));
    return (
      <Card title={title} note={`${count} of ${places} picked${count >= places ? '. Untick one to swap.' : ''}`}>
        <fieldset className="choices" aria-label={title}>
          {listed
            .toSorted((one, other) => other.price - one.price)
            .map((asset) => (
              <label key={asset.id}>
                <input
                  type="checkbox"
                  checked={ids.includes(asset.id)}
                  disabled={count >= places && !ids.includes(asset.id)}
                  onChange={() => setIds(toggled(ids, asset.id))}
                />
                <span>
                  <Stripe asset={asset} />
                  {asset.name} {kind === 'driver' && <small>{asset.active ? asset.team : 'No seat'}</small>}
                </span>
                <small>{fixed(nextPoints(asset))} pts</small>
                <b>{dollars(asset.price)}</b>
              </label>
            ))}
        </fieldset>
      </Card>
    );
  };
  return (
    <form className="stack" onSubmit={submitting(submit)}>
      <div className="card budget">
        <dl className="stats row" aria-live="polite">
          <Stat label="Spent" value={dollars(costOf(picked))} />
          <Stat
            label={bank < 0 ? 'Over budget' : 'Left'}
            value={left}
            note={hasGrown && `Budget raised from ${dollars(usual)}`}
          />
          <Stat label="Points" value={fixed(sumBy(picked, nextPoints) + boosted)} />
        </dl>
        <button type="submit" className="primary" disabled={!complete || !(bank >= 0)}>
          Save team
        </button>
      </div>
      <div className="columns">
        {choices(KINDS[0])}
        <div className="stack">
          {choices(KINDS[1])}
          <Card title="Your position" note="The budget is your team's value plus the bank. It grows as prices rise.">
            <div className="fields">
              <label className="field whole">
                Name
                <input
                  value={name}
                  maxLength={40}
                  placeholder={teamName(undefined, place)}
                  onChange={({ target }) => setName(target.value)}
                />
              </label>
              <label className="field">
                Budget, $m
                <input {...BUDGET_INPUT} value={budget} onChange={({ target }) => setBudget(target.value)} />
              </label>
              <Select
                label="Free transfers"
                value={freeTransfers}
                options={[0, 1, 2, 3].map((count) => [count, String(count)])}
                onChange={setFreeTransfers}
              />
            </div>
            <fieldset className="ticks">
              <legend>Chips already played</legend>
              {EVERY_CHIP.map((chip) => (
                <label key={chip} className="joined">
                  <input
                    type="checkbox"
                    checked={chipsUsed.includes(chip)}
                    onChange={() => setChipsUsed(toggled(chipsUsed, chip))}
                  />
                  {CHIP_NAMES[chip]}
                </label>
              ))}
            </fieldset>
          </Card>
        </div>
      </div>
    </form>
  );
}

const costOf = (assets: readonly Asset[]): number => sumBy(assets, ({ price }) => price);
const nextPoints = ({ races }: Asset): number => races[0].mean;

function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}
