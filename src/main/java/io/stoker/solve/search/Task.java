package io.stoker.solve.search;

/** A search that goes on in short steps, so that several can share a thread and stay repeatable. */
public interface Task {
    /** Works for a short while. Returns false, having done nothing, when there is nothing for it to do just now. */
    boolean step();
}
