package io.github.camelserial.server.bridge;

import org.jspecify.annotations.Nullable;

/** Whom the bridge logs in as, if anyone. */
record Login(@Nullable String user, @Nullable String password) {

    static final String VARIABLE = "MQ_BRIDGE_PASSWORD";

    /** An outside broker may want a name alone, and know the bridge by its certificate. */
    static Login of(@Nullable String user, boolean needsPassword) {
        String password = System.getenv(VARIABLE);
        boolean none = user == null || password == null || password.isEmpty();
        if (user != null && none && needsPassword) {
            throw new IllegalArgumentException("--user needs a password in the environment variable " + VARIABLE);
        }
        return new Login(user, none ? null : password);
    }

    IllegalArgumentException refused(String reason) {
        return new IllegalArgumentException(
                user == null
                        ? "the broker refuses a login without a name (" + reason
                                + "): give --user, and its password in " + VARIABLE
                        : "the broker refuses the login of " + user + " (" + reason
                                + "): check --user, and the password in " + VARIABLE);
    }

    @Override
    public String toString() {
        return String.valueOf(user);
    }
}
