package io.stoker.rolling.state;

import java.util.Set;

/**
 * Adds one product up. It is given each item once, then each merged part, and last the product's own figures. All are in
 * the product's unit.
 *
 * @param <S> the sum
 */
public interface Tally<S> {
    /** Whose figures they are. */
    enum Source {
        ITEM,
        /** An item that counts for this product only in closed weeks. */
        FORMER_ITEM,
        /** One of the products that were merged into this one. */
        PART,
        OWN;

        public boolean isItem() {
            return this == ITEM || this == FORMER_ITEM;
        }
    }

    /** @param snapshots the ranks of the full snapshots that had this name */
    void add(Source source, String name, Timeline<Double> figures, Set<Long> snapshots);

    S sum(UnitDoubts doubts);
}
