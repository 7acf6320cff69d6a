package io.github.camelserial.common.message;

import io.github.camelserial.common.api.Internal;

/** Keeps passwords out of errors. In a URI or a port that was not understood, any value may be one. */
@Internal
public final class Secrets {
    private Secrets() {}

    /** The address without its user and password, and without all that follows its first equals sign. */
    public static String mask(String address) {
        // Where both signs occur, either may be part of a password, so nothing behind the slashes is safe.
        String user = address.matches("(?s)[^=]*=.*@.*") ? "(?s)(?<=//).*" : "(?s)(?<=//).*(?=@)";
        return address.replaceFirst(user, "***").replaceFirst("(?s)=.*", "=***");
    }

    /** Like {@link Names#quote}, for an address. */
    public static String quote(String address) {
        return Names.quote(mask(address));
    }
}
