/** A player's flags that begin by the week after these. A loanee's match in May is no news in December. */
export function nearFlags<Flag extends { readonly gameweeks: readonly number[] }>(
  { flags = [] }: { readonly flags?: readonly Flag[] },
  weeks: readonly { readonly gameweek: number }[],
): Flag[] {
  return flags.filter(({ gameweeks: [first = 0] }) => first <= (weeks.at(-1)?.gameweek ?? 0) + 1);
}
