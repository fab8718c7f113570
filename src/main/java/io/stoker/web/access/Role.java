package io.stoker.web.access;

import java.util.Set;

/** What a caller may do. A planner is also a viewer. */
public final class Role {
    /** Reads everything. */
    public static final String VIEWER = "viewer";

    /** Also sends events and runs what-ifs. */
    public static final String PLANNER = "planner";

    private Role() {}

    static Set<String> granted(String role) {
        return role.equals(PLANNER) ? Set.of(VIEWER, PLANNER) : Set.of(VIEWER);
    }
}
