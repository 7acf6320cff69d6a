package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;

/** A way of reading feeds that goes beyond their specification, and that a user can therefore switch off. */
@Internal
public enum Rule {
    /** A vehicle that ends one trip late starts the next trip of its block late. */
    BLOCKS,
    /** Two trips of one line that leave a stop together, and reach one destination together, are one vehicle. */
    DOUBLED_TRIPS,
    /** An alert with the effect {@code NO_SERVICE} cancels the departures that it names. */
    NO_SERVICE
}
