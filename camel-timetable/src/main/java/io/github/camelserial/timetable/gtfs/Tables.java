package io.github.camelserial.timetable.gtfs;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.github.camelserial.timetable.model.Notes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Streams the CSV files of a feed, row by row. */
final class Tables {
    private final Feed feed;
    private final Notes notes;
    private final Set<String> warnings = new HashSet<>();
    private final Map<String, Integer> passes = new HashMap<>();

    Tables(Feed feed, Notes notes) {
        this.feed = feed;
        this.notes = notes;
    }

    /** Reads a file that every feed has. {@code columns} are those it cannot do without. */
    void read(String name, List<String> columns, Consumer<Row> action) {
        if (!readIfPresent(name, columns, action)) {
            throw new IllegalArgumentException("the feed's " + name + " is missing or empty");
        }
    }

    /** Reads a file, and tells whether there was one with at least a header. */
    boolean readIfPresent(String name, List<String> columns, Consumer<Row> action) {
        try {
            Feed.Content content = feed.file(name).orElse(null);
            if (content == null) {
                return false;
            }
            int pass = passes.merge(name, 1, Integer::sum);
            String label = pass == 1 ? name : name + ", pass " + pass;
            try (InputStream stream = new ProgressStream(label, content, notes)) {
                return readRows(name, new TableText(stream, message -> warn(name, message)), columns, action);
            }
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            // The parser's own message has the line, and its cause has the reason.
            String reason = e.getCause() == null ? "" : ": " + e.getCause().getMessage();
            throw new IllegalArgumentException("cannot read " + name + ": " + e.getMessage() + reason, e);
        }
    }

    /** Passes a warning on, once however often the file is read. */
    void warn(String file, String message) {
        String warning = file + " " + message;
        if (warnings.add(warning)) {
            notes.warn(warning);
        }
    }

    private boolean readRows(String name, TableText text, List<String> columns, Consumer<Row> action) {
        CsvReader<CsvRecord> records = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text.reader());
        Header header = null;
        boolean warned = false;
        for (CsvRecord record : records) {
            if (isBlankFrom(record, 0)) {
                continue;
            }
            if (header == null) {
                header = new Header(
                        name, record.getFields().stream().map(text::decode).toList(), columns);
                continue;
            }
            if (!warned && !isBlankFrom(record, header.size())) {
                warned = true;
                warn(
                        name,
                        "line " + record.getStartingLineNumber()
                                + " has more values than the header; a text with a comma needs quotes");
            }
            if (!header.isRepeatedBy(record)) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new IllegalStateException("stopped while reading " + name);
                }
                action.accept(new Row(header, record, text));
            }
        }
        return header != null;
    }

    private static boolean isBlankFrom(CsvRecord record, int first) {
        for (int i = first; i < record.getFieldCount(); i++) {
            if (!record.getField(i).isBlank()) {
                return false;
            }
        }
        return true;
    }
}
