import { groupBy, lookUp } from '../../../collections.ts';
import { fitNetwork, type NetworkSettings } from '../../../math/backpropagation.ts';
import { type BoostingSettings, classLoss, fitForest } from '../../../math/boosting.ts';
import { seededRandom } from '../../../math/random.ts';
import { fitLogistic } from '../../../math/regression.ts';
import { clamp, shrunkMean, sumBy } from '../../../math/statistics.ts';
import { availability } from '../availability.ts';
import { type FlagTable, flagKind } from '../match/flags.ts';
import type { MinutesParameters } from '../match/minutes.ts';
import { PARTS, type Part, partOf } from '../match/parts.ts';
import { SELECTION_FEATURES, selectionFeatures } from '../match/selection.ts';
import type { Standing } from '../match/standing.ts';
import {
  chancesWhenFit,
  ensembleOf,
  type Learners,
  NO_OPENING,
  OPENING_FEATURES,
  type SelectionParameters,
  startLogOdds,
} from '../match/when-fit.ts';
import { type Deadline, recency } from './deadlines.ts';

/** Both were chosen on the seasons up to 2023-24, and to keep the file small and the forecast quick. */
const BOOSTING: BoostingSettings = {
  trees: 160,
  leaves: 28,
  learningRate: 0.1,
  penalty: 60,
  rowShare: 0.7,
  featureShare: 0.22,
};
const NETWORK: NetworkSettings = { units: 32, epochs: 10, batch: 256, learningRate: 0.006, weightDecay: 0.15 };
const OPENING_PENALTY = 2;
/** How much a season counts against the next, since habits of rotation change, and how much one without team news does. */
const SEASON_WEIGHT = { earlier: 0.9, withoutNews: 0.6 };
/** A season has few opening weeks, so all their next matches are learned from, however old. */
const OPENING_WEEKS = 3;
/** The share of later matches that are learned from; more would teach the same outcomes many times over. */
const LATER_SHARE = 0.06;
/** Flags are rare, so flagged players are kept for all matches this near, and for this share of the rest. */
const FLAGGED = { weeksAhead: 2, laterShare: 0.3 };
/** The number of expected starts that a flag's face value counts as. */
const FACE_VALUE_WEIGHT = 5;
/** An unflagged player who is less likely than this to be available has an announced absence, and teaches nothing. */
const FIT_ABOVE = 0.7;

interface Example {
  readonly features: Float32Array;
  readonly standing: Standing;
  readonly weeksAhead: number;
  readonly part: Part;
  readonly flag: string | null;
  readonly faceValue: number;
}

/**
 * Learns selection from fit players, then measures each kind of flag against what is expected of a fit player. Opening
 * deadlines with ownership are kept from the learners, so that the opening's weights see how far to trust them.
 */
export function fitMinutes(deadlines: readonly Deadline[]): MinutesParameters {
  const examples = examplesOf(deadlines);
  const fit = examples.filter(({ flag, faceValue }) => flag === null && faceValue > FIT_ABOVE);
  const isOpening = ({ standing }: Example): boolean => standing.freshness === 1;
  const learners = fitLearners(fit.filter((example) => !isOpening(example)));
  const openers = fit.filter((example) => isOpening(example) && example.weeksAhead === 0);
  const selection = { ...learners, opening: fitOpening(openers, learners) };
  const flagged = examples.filter(({ flag }) => flag !== null);
  return { selection, flags: measureFlags(flagged, selection) };
}

function fitLearners(examples: readonly Example[]): Learners {
  const loss = classLoss(examples.map(({ part }) => PARTS.indexOf(part)));
  const rows = examples.map(({ features }) => features);
  return {
    forest: fitForest(SELECTION_FEATURES, rows, PARTS.length, loss, BOOSTING),
    network: fitNetwork(SELECTION_FEATURES, rows, PARTS.length, loss, NETWORK),
  };
}

function fitOpening(examples: readonly Example[], learners: Learners): SelectionParameters['opening'] {
  if (examples.length === 0) return NO_OPENING;
  const chancesOf = ensembleOf(learners);
  const starts = examples.map(({ features, standing, part }) => ({
    features: OPENING_FEATURES.vector({ logOdds: startLogOdds(chancesOf(features)), standing }),
    value: Number(part === 'early' || part === 'full'),
  }));
  return OPENING_FEATURES.named(fitLogistic(starts, OPENING_PENALTY));
}

function examplesOf(deadlines: readonly Deadline[]): Example[] {
  const random = seededRandom(0);
  return deadlines.flatMap((deadline) => {
    const { evidence } = deadline;
    const weight =
      recency(deadline, deadlines, SEASON_WEIGHT.earlier) * (evidence.hasNews ? 1 : SEASON_WEIGHT.withoutNews);
    const nextShare = Number(evidence.snapshot.nextGameweek) <= OPENING_WEEKS ? 1 : weight;
    return deadline.matches.flatMap(({ fixture, weeksAhead, rows }) =>
      [fixture.homeClubId, fixture.awayClubId].flatMap((clubId) => {
        const squad = lookUp(evidence.squads, clubId);
        // Older seasons are thinned rather than weighted, which costs less.
        const sampled = random() < (weeksAhead === 0 ? nextShare : weight * LATER_SHARE);
        if (!sampled && !(evidence.hasNews && (weeksAhead <= FLAGGED.weeksAhead || random() < FLAGGED.laterShare)))
          return [];
        const features = selectionFeatures(evidence, squad, fixture);
        return squad.members.flatMap((member, index) => {
          const { player } = member;
          const row = rows.get(player.id);
          const flag = flagKind(member, fixture, evidence.snapshot);
          if (!row || player.status === 'u' || (flag === null && !sampled)) return [];
          const faceValue = availability(player, fixture, evidence.snapshot);
          const standing = squad.standings[index];
          return [
            { features: Float32Array.from(features[index]), standing, weeksAhead, part: partOf(row), flag, faceValue },
          ];
        });
      }),
    );
  });
}

function measureFlags(examples: readonly Example[], selection: SelectionParameters): FlagTable {
  const chancesOf = chancesWhenFit(selection);
  const kinds = [...groupBy(examples, ({ flag }) => String(flag))].map(([kind, group]) => {
    const whenFit = group.map(({ features, standing, weeksAhead }) => chancesOf(features, standing, weeksAhead));
    const faceValue = sumBy(group, (example) => example.faceValue) / group.length;
    const share = (parts: readonly Part[]): number => {
      const expected = sumBy(whenFit, (chances) => sumBy(parts, (part) => chances[PARTS.indexOf(part)]));
      const seen = group.filter(({ part }) => parts.includes(part)).length;
      return clamp(shrunkMean(seen, expected, faceValue, FACE_VALUE_WEIGHT), 0, 1.5);
    };
    return [kind, { start: share(['early', 'full']), play: share(['substitute', 'early', 'full']) }] as const;
  });
  return Object.fromEntries(kinds.sort(([one], [other]) => one.localeCompare(other)));
}
