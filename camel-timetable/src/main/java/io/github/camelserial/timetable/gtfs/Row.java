package io.github.camelserial.timetable.gtfs;

import de.siegmar.fastcsv.reader.CsvRecord;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;

/** One row of a table. Values are checked when asked for, so a flaw in a row of no interest stops nothing. */
final class Row {
    /** What {@link #time} gives for an empty value. */
    static final int NO_TIME = -1;

    private static final Pattern HINT = Pattern.compile("\\d{1,9}(\\.0)?");

    private final Header header;
    private final CsvRecord record;
    private final TableText text;

    Row(Header header, CsvRecord record, TableText text) {
        this.header = header;
        this.record = record;
        this.text = text;
        for (int i = 0; i < record.getFieldCount(); i++) {
            refuseSwallowedRows(record.getField(i));
        }
    }

    /** The value, which is empty if the row or the table lacks it. */
    String get(String column) {
        int position = header.position(column);
        return position < 0 || position >= record.getFieldCount() ? "" : text.decode(record.getField(position));
    }

    /** A value for people to read: one line, with no control characters. */
    String label(String column) {
        return Texts.oneLine(get(column));
    }

    int number(String column, int min, int max) {
        String expected = "a whole number from " + min + (max == Integer.MAX_VALUE ? " up" : " to " + max);
        try {
            // Data frames write whole numbers as 1.0 once their column has a gap.
            String value = get(column);
            int number = Integer.parseInt(value.endsWith(".0") ? value.substring(0, value.length() - 2) : value);
            return Check.range(column, number, min, max);
        } catch (IllegalArgumentException e) {
            throw invalid(column, expected);
        }
    }

    /** The code in a column where empty means 0. */
    int code(String column, int max) {
        return get(column).isEmpty() ? 0 : number(column, 0, max);
    }

    /** A number that the departures can do without, or -1 if it is missing or unreadable. */
    int hint(String column) {
        String value = get(column);
        return !value.isEmpty() && HINT.matcher(value).matches() ? number(column, 0, Integer.MAX_VALUE) : -1;
    }

    /** Seconds into the service day, or {@link #NO_TIME}. */
    int time(String column) {
        return get(column).isEmpty() ? NO_TIME : requiredTime(column);
    }

    int requiredTime(String column) {
        Integer seconds = GtfsTime.parse(get(column));
        if (seconds == null) {
            throw invalid(column, "a time such as 25:30:00");
        }
        return seconds;
    }

    LocalDate date(String column) {
        try {
            return LocalDate.parse(get(column).replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeParseException e) {
            throw invalid(column, "a date such as 20250131");
        }
    }

    ZoneId zone(String column) {
        try {
            return ZoneId.of(get(column));
        } catch (DateTimeException e) {
            throw invalid(column, "a time zone such as Europe/Berlin");
        }
    }

    private IllegalArgumentException invalid(String column, String expected) {
        return error(column + " must be " + expected + ", but is " + Names.quote(get(column)));
    }

    private IllegalArgumentException error(String message) {
        return new IllegalArgumentException(header.file() + " line " + record.getStartingLineNumber() + ": " + message);
    }

    /** After a stray quote, CSV takes the following rows for part of a value, and their trips would just vanish. */
    private void refuseSwallowedRows(String value) {
        if (value.indexOf('\n') < 0) {
            return;
        }
        long commas = Math.max(2, header.size() - 1);
        if (value.lines()
                .skip(1)
                .anyMatch(line -> line.chars().filter(c -> c == ',').count() >= commas)) {
            throw error("a quote is not closed, so that " + Names.quote(value) + " takes in the following rows");
        }
    }
}
