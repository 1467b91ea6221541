package org.rootbound.pricing;

import java.util.List;

/**
 * A pricer's answer.
 *
 * @param paths distinct paths below the threshold, cheapest first
 * @param lowerBound no path costs less. It is {@code -∞} when a heuristic proves nothing, and at least the threshold
 *     when the search was exact and found no path. A pricer may be exact at a lower effort.
 */
public record Priced(List<int[]> paths, double lowerBound) {}
