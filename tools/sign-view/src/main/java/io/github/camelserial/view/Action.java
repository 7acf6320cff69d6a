package io.github.camelserial.view;

import io.github.camelserial.common.message.Default;

/** What a button on the page does: it turns something on or off. */
record Action(
        Kind kind,
        boolean on,
        String bus,
        @Default("") String device,
        @Default("0") int key) {
    enum Kind {
        POWER,
        KEY,
        BROKEN,
        NOISE
    }
}
