import type { ReactNode } from 'react';
import { kitOf, type Pattern } from './kits.ts';

const BODY = 'M18 4q6 5 12 0l6 2.5V43q-12 3-24 0V6.5z';
const SLEEVES = 'M12 6.5Q8 8 6.5 12L2 22l8 3.5 2-4zm24 0Q40 8 41.5 12L46 22l-8 3.5-2-4z';
const CUFFS = 'M2 22l8 3.5.9-1.9-8-3.5zm44 0-8 3.5-.9-1.9 8-3.5z';
const COLLAR = 'M18 4q6 5 12 0l1.8.8Q24 14 16.2 4.8z';
const OUTLINE = 'M18 4q6 5 12 0l6 2.5Q40 8 41.5 12L46 22l-8 3.5-2-4V43q-12 3-24 0V21.5l-2 4L2 22l4.5-10Q8 8 12 6.5z';
/** The side that is turned from the light. */
const SHADE = 'M36 6.5Q40 8 41.5 12L46 22l-8 3.5-2-4V43q-6 1.5-12 1.5Q35 34 33 5.3z';

/** Each stays within the body, so nothing needs clipping. */
const PATTERNS: Readonly<Record<Pattern, string>> = {
  plain: '',
  stripes: 'M14.5 5.5l3.5-1.5.3.3V44.2l-3.8-.6zM22 6.3h4V44.5h-4zM33.5 5.5 30 4l-.3.3V44.2l3.8-.6z',
  hoops: 'M12 13h24v5H12zm0 10h24v5H12zm0 10h24v5H12z',
  halves: 'M24 6.5q3 0 6-2.5l6 2.5V43q-6 1.5-12 1.5z',
  sash: 'M31 4.4l5 2.1V13L16 43.8 12 43v-9z',
};

/** A shirt in a club's colours. The club is always named nearby, so it is hidden from a screen reader. */
export function Shirt({ club }: { club: string }): ReactNode {
  const { body, sleeves, trim, pattern, second } = kitOf(club);
  return (
    <svg className="shirt" viewBox="0 0 48 48" aria-hidden="true">
      <path d={SLEEVES} fill={sleeves} />
      <path d={BODY} fill={body} />
      {pattern !== 'plain' && <path d={PATTERNS[pattern]} fill={second} />}
      <path d={CUFFS + COLLAR} fill={trim} />
      <path d={SHADE} fill="#000" fillOpacity={0.12} />
      <path d={OUTLINE} fill="none" stroke="#8088a8" strokeOpacity={0.7} strokeWidth={0.8} strokeLinejoin="round" />
    </svg>
  );
}
