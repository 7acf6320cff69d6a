package io.github.camelserial.server.web;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import io.github.camelserial.signs.history.Availability;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A sign's {@link Availability} with its name. */
record AvailabilityRow(
        String id,
        String name,
        @Nullable Double share,
        int outages,
        long onlineSeconds,
        long offlineSeconds,
        long unknownSeconds) {
    static AvailabilityRow of(Availability sign, String name) {
        return new AvailabilityRow(
                sign.id(),
                name,
                sign.share(),
                sign.outages(),
                sign.onlineSeconds(),
                sign.offlineSeconds(),
                sign.unknownSeconds());
    }

    /** With a byte-order mark, without which Excel does not take it for UTF-8. */
    static String csv(List<AvailabilityRow> rows) {
        StringWriter text = new StringWriter().append('\ufeff');
        try (CsvWriter csv =
                CsvWriter.builder().quoteStrategy(QuoteStrategies.NON_EMPTY).build(text)) {
            csv.writeRecord("id", "name", "share", "outages", "onlineSeconds", "offlineSeconds", "unknownSeconds");
            rows.forEach(row -> csv.writeRecord(
                    asText(row.id),
                    asText(row.name),
                    row.share == null ? "" : String.format(Locale.ROOT, "%.6f", row.share),
                    "" + row.outages,
                    "" + row.onlineSeconds,
                    "" + row.offlineSeconds,
                    "" + row.unknownSeconds));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** A spreadsheet runs a cell that begins like a formula, also where it splits at a semicolon instead of the comma. */
    private static String asText(String cell) {
        return cell.replaceAll("(^|[;\\t])(?=\\s*\"*[=+\\-@])", "$1'");
    }
}
