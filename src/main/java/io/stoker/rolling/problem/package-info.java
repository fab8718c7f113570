/**
 * From an outlook to a problem, and from a problem to a solution. It reads no store. Start with {@link ReplanProblem}:
 * {@link FrozenWeeks} says which weeks are fixed, and {@link HorizonEnd} what stock to leave. {@link ReplanSolver} is what
 * a worker runs, with {@link LookAhead} for the weeks after the horizon.
 */
@Internal
package io.stoker.rolling.problem;

import io.stoker.Internal;
