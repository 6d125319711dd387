/** The standard normal distribution function, by a logistic approximation that is good to 0.0002. */
export function normalCdf(deviations: number): number {
  return 1 / (1 + Math.exp(-1.5976 * deviations - 0.070566 * deviations ** 3));
}
