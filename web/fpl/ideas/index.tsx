import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import type { Advice } from '../../../src/server/shapes/fpl.ts';
import { useView } from '../../api.ts';
import { rosterOf } from '../../ui/decision.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Empty, Heading, Loaded } from '../../ui/parts.tsx';
import { Replacements, TransferSheet } from '../replacements.tsx';
import { BestCard, IdeaCard } from './cards.tsx';
import { type Idea, ideasText, MOST_IDEAS, transfersText, useIdeas } from './use-ideas.ts';
import { WeekByWeek } from './week-by-week.tsx';
import '../../styles/plan.css';

export function Ideas(): ReactNode {
  return <Loaded query={useView('fpl/advice')}>{(advice) => <Board advice={advice} />}</Loaded>;
}

function Board({ advice: { team, players } }: { advice: Advice }): ReactNode {
  const { ideas, show } = useIdeas();
  /** The place of the idea that is getting a transfer. One past the end starts a new one. */
  const [growing, setGrowing] = useState<number | null>(null);
  const first = (growing !== null && ideas[growing]) || [];
  const squad = players.filter(({ id }) => team.squad.includes(id) && !first.some(({ out }) => out === id));
  const start = (
    <button
      type="button"
      className="primary"
      disabled={ideas.length >= MOST_IDEAS}
      onClick={() => setGrowing(ideas.length)}
    >
      <Icon name="plus" /> Try a move
    </button>
  );
  return (
    <>
      <Heading title="Your ideas" tools={ideas.length > 0 && start}>
        Each is all of this week's transfers, followed by the best plan that starts so. Up to {MOST_IDEAS} fit side by
        side.
      </Heading>
      {ideas.length > 0 && <Comparison ideas={ideas} onChange={show} onGrow={setGrowing} />}
      {ideas.length === 0 && team.squad.length > 0 && (
        <Empty title="Have a move in mind?" action={start}>
          Choose who goes and who comes, here or <Link href="/">on the pitch</Link>, and see how far behind the best it
          is.
        </Empty>
      )}
      {ideas.length === 0 && team.squad.length === 0 && (
        <Empty title="There is no squad to change yet">
          To steer your first fifteen, lock the ones you want under <Link href="/players">Players</Link>.
        </Empty>
      )}
      {growing !== null && (
        <TransferSheet title={`Idea ${growing + 1}`} squad={squad} onClose={() => setGrowing(null)}>
          {(out) => (
            <Replacements
              out={out}
              first={first}
              onPick={(transfer) => {
                show(ideas.toSpliced(growing, 1, [...first, transfer]));
                setGrowing(null);
              }}
            />
          )}
        </TransferSheet>
      )}
    </>
  );
}

interface ComparisonProps {
  readonly ideas: readonly Idea[];
  readonly onChange: (ideas: readonly Idea[]) => void;
  readonly onGrow: (place: number) => void;
}

function Comparison({ ideas, onChange, onGrow }: ComparisonProps): ReactNode {
  const query = useView('fpl/ideas', { ideas: ideasText(ideas) });
  // An idea that is refused has no plan, so its players are looked up among everyone.
  const everyone = useView('fpl/players').data?.players ?? [];
  const [, navigate] = useLocation();
  const onDone = (): void => {
    onChange([]);
    navigate('/');
  };
  return (
    <>
      <Loaded query={query}>
        {(result) => {
          const roster = rosterOf([...everyone, ...result.players]);
          const isKnown = (id: number): boolean => everyone.some((player) => player.id === id);
          // Until the new answer comes, the last one's places no longer match.
          const outcomes = query.isPlaceholderData ? [] : result.ideas;
          return (
            <>
              <div className="ideas">
                <BestCard best={result.best} roster={roster} />
                {ideas.map((idea, place) => (
                  <IdeaCard
                    key={transfersText(idea)}
                    name={`Idea ${place + 1}`}
                    transfers={idea.filter((each) => isKnown(each.out) && isKnown(each.in))}
                    outcome={outcomes[place]}
                    roster={roster}
                    onGrow={() => onGrow(place)}
                    onRemove={() => onChange(ideas.toSpliced(place, 1))}
                    onDone={onDone}
                  />
                ))}
              </div>
              <WeekByWeek best={result.best} outcomes={outcomes} roster={roster} />
            </>
          );
        }}
      </Loaded>
      {query.error && (
        <button type="button" className="more" onClick={() => onChange([])}>
          Clear the ideas
        </button>
      )}
    </>
  );
}
