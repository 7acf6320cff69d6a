package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Place;

/**
 * What a sign has confirmed.
 *
 * @param memory what it holds, unless it has restarted without our knowing
 * @param ifRestarted what it holds if it has: nothing but, perhaps, what was sent since it last had nothing to report
 * @param unacknowledged whether some of it went out without an answer, and only counts as done
 */
record Confirmed(Memory memory, Memory ifRestarted, boolean unacknowledged) {
    static final Confirmed UNKNOWN = new Confirmed(Memory.UNKNOWN, Memory.UNKNOWN, false);

    Confirmed with(Memory other) {
        return new Confirmed(other, ifRestarted, unacknowledged);
    }

    /** After a silence. */
    Confirmed doubted() {
        return new Confirmed(Memory.UNKNOWN, ifRestarted, false);
    }

    /** The sign has said that it has nothing to report, so it has not restarted up to now. */
    Confirmed drained() {
        return ifRestarted.equals(Memory.BLANK) ? this : new Confirmed(memory, Memory.BLANK, unacknowledged);
    }

    /** After a restart report; {@code own} if that only answers our telegram 01. */
    Confirmed restarted(boolean own) {
        return with(ifRestarted.configuredAs(own ? memory : Memory.BLANK));
    }

    /** Without what is known of the pages, or of any set-up but the host timeout. */
    Confirmed onlyConfigured() {
        return with(Memory.UNKNOWN.configuredAs(memory));
    }

    Confirmed without(Place line) {
        return with(memory.edit(line.area(), page -> page.with(line.index(), Row.UNKNOWN)));
    }
}
