/**
 * The messages of the rolling rules, which are a pure function from a plant's state, an event and the time to new state
 * and effects. Start with {@link Effect}, the type of all that they send, and {@link Outlook}, from which each replan is made.
 *
 * <p>The rules themselves are in the packages below this one, each of which uses only those before it: {@code problem},
 * {@code state}, {@code demand}, {@code floor}, {@code position}, {@code plan} and {@code engine}, which is the entry.
 */
@Internal
package io.stoker.rolling;

import io.stoker.Internal;
