package io.github.camelserial.timetable;

import io.github.camelserial.common.layout.Table;
import io.github.camelserial.timetable.model.Listing;
import java.util.List;
import java.util.function.Supplier;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * What one message says.
 *
 * @param cancelled the rows of the body that are, as a header
 * @param table describes the rows to a sign that fits them; null if there is nothing left to fit
 */
record Page(
        String body,
        String cancelled,
        Listing listing,
        @Nullable Supplier<Table> table) {

    /** Equal for pages that look the same, also on a sign that shows the alerts of the header. Headers with records may differ by seconds all the same. */
    Object look() {
        return List.of(body, cancelled, listing.alerts());
    }

    void writeTo(Message message) {
        message.setBody(body);
        message.getExchange().setProperty(Table.PROPERTY, table == null ? null : table.get());
        message.setHeader(TimetableConstants.DEPARTURES, listing.departures());
        message.setHeader(TimetableConstants.CANCELLED, cancelled);
        message.setHeader(TimetableConstants.ALERTS, listing.alerts());
        message.setHeader(TimetableConstants.STOP, listing.stop());
    }
}
