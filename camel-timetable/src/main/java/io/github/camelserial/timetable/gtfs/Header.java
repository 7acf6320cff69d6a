package io.github.camelserial.timetable.gtfs;

import de.siegmar.fastcsv.reader.CsvRecord;
import io.github.camelserial.common.message.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The first row of a table: where each column is. */
final class Header {
    private final String file;
    private final List<String> names;
    private final Map<String, Integer> positions = new HashMap<>();

    Header(String file, List<String> names, List<String> required) {
        this.file = file;
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            // Spelling is forgiven because an optional column that went unrecognised would go unnoticed too.
            positions.putIfAbsent(names.get(i).toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"), i);
        }
        for (String column : required) {
            if (!positions.containsKey(column)) {
                throw new IllegalArgumentException(file + " has no column " + column
                        + ": its first line must name the columns, with commas between, but is "
                        + Names.quote(String.join(",", names)));
            }
        }
    }

    String file() {
        return file;
    }

    int size() {
        return names.size();
    }

    /** The column's position, or -1. */
    int position(String column) {
        return positions.getOrDefault(column, -1);
    }

    /** Files that were joined end to end have the header again in the middle. */
    boolean isRepeatedBy(CsvRecord record) {
        return record.getField(0).equals(names.get(0)) && record.getFields().equals(names);
    }
}
