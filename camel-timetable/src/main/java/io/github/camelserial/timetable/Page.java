package io.github.camelserial.timetable;

import io.github.camelserial.timetable.model.Listing;
import org.apache.camel.Message;

/**
 * What one message says.
 *
 * @param cancelled the rows of the body that are, as a header
 */
record Page(String body, String cancelled, Listing listing) {

    /** Whether a sign would look the same. Headers with records may differ by seconds all the same. */
    boolean looksLike(Page other) {
        return body.equals(other.body) && cancelled.equals(other.cancelled);
    }

    void writeTo(Message message) {
        message.setBody(body);
        message.setHeader(TimetableConstants.DEPARTURES, listing.departures());
        message.setHeader(TimetableConstants.CANCELLED, cancelled);
        message.setHeader(TimetableConstants.ALERTS, listing.alerts());
    }
}
