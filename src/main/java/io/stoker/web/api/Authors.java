package io.stoker.web.api;

import io.quarkus.security.identity.SecurityIdentity;

/** Who an event that is sent over HTTP is said to be from. */
final class Authors {
    /** The events' schemas allow no longer author, and an issuer may give a name of any length. */
    private static final int LONGEST = 200;

    private Authors() {}

    static String of(SecurityIdentity caller) {
        String name = caller.getPrincipal().getName();
        return name.substring(0, Math.min(name.length(), LONGEST));
    }
}
