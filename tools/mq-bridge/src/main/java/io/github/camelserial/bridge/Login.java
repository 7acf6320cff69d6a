package io.github.camelserial.bridge;

import org.jspecify.annotations.Nullable;

/** Whom the bridge logs in as, if anyone. */
record Login(@Nullable String user, @Nullable String password) {

    static final String VARIABLE = "MQ_BRIDGE_PASSWORD";

    static Login of(@Nullable String user) {
        String password = System.getenv(VARIABLE);
        if (user != null && (password == null || password.isEmpty())) {
            throw new IllegalArgumentException("--user needs a password in the environment variable " + VARIABLE);
        }
        return new Login(user, user == null ? null : password);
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
