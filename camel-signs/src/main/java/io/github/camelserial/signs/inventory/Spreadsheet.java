package io.github.camelserial.signs.inventory;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Texts;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads a list of signs from CSV as people save it. Each row becomes what the same sign would be in YAML. */
final class Spreadsheet {

    private static final String SEPARATORS = ",;\t|";

    /** How far down the header may stand, below a title. */
    private static final int MOST_TITLE_ROWS = 50;

    private static final Map<String, String> KEYS =
            SignReader.KEYS.stream().collect(Collectors.toMap(Spreadsheet::plain, key -> key));
    private static final Set<String> LISTS = Set.of("stops", "lines", "platforms", "skipRules");
    private static final Set<String> MAPS = Set.of("options", "abbreviations");

    private Spreadsheet() {}

    /** The rows that say anything of a sign. Their marks have that {@code name}. */
    static List<Node> rows(String name, byte[] bytes, Consumer<String> remarks) {
        String text = Texts.clean(decode(bytes));
        char separator = (char) SEPARATORS
                .chars()
                .boxed()
                .max(Comparator.comparingLong(each -> reader(text, (char) each.intValue())
                        .limit(MOST_TITLE_ROWS)
                        .mapToLong(Spreadsheet::knownColumns)
                        .max()
                        .orElse(0)))
                .orElseThrow()
                .intValue();
        List<CsvRecord> records =
                reader(text, separator).dropWhile(record -> !isHeader(record)).toList();
        if (records.isEmpty()) {
            throw new IllegalArgumentException("it has no header row, with column names such as id, port and address");
        }
        List<String> columns = records.get(0).getFields().stream()
                .map(column -> KEYS.getOrDefault(plain(column), ""))
                .toList();
        String own = records.get(0).getFields().stream()
                .filter(column -> !column.isBlank() && !KEYS.containsKey(plain(column)))
                .map(Spreadsheet::withHint)
                .collect(Collectors.joining(", "));
        if (!own.isEmpty()) {
            remarks.accept(name + ": these columns are no keys of a sign, and are passed over: " + own);
        }
        List<Node> rows = new ArrayList<>();
        for (CsvRecord record : records) {
            Mark mark = new Mark(name, 0, (int) record.getStartingLineNumber() - 1, 0, new int[0], 0);
            List<NodeTuple> cells =
                    isHeader(record) || record.getField(0).strip().startsWith("#")
                            ? List.of()
                            : cells(record, columns, mark);
            if (cells.size() > 1 || (cells.size() == 1 && knownColumns(records.get(0)) == 1)) {
                rows.add(new MappingNode(Tag.MAP, true, cells, mark, mark, DumperOptions.FlowStyle.FLOW));
            }
        }
        return rows;
    }

    private static String withHint(String column) {
        return Names.quote(column.strip())
                + Stream.of("stop", "tags", "lines", "platforms")
                        .filter(key -> plain(column).startsWith(key.replaceFirst("s$", "")))
                        .findFirst()
                        .map(key -> " (did you mean " + key + "?)")
                        .orElse("");
    }

    private static List<NodeTuple> cells(CsvRecord record, List<String> columns, Mark mark) {
        List<NodeTuple> cells = new ArrayList<>();
        for (int i = 0; i < Math.min(columns.size(), record.getFieldCount()); i++) {
            String key = columns.get(i);
            String text = record.getField(i).replace('\u00a0', ' ').strip();
            if (text.lines()
                    .skip(1)
                    .anyMatch(line ->
                            line.chars().filter(c -> SEPARATORS.indexOf(c) >= 0).count()
                                    >= Math.max(2, columns.size() - 1))) {
                throw new IllegalArgumentException("line " + record.getStartingLineNumber()
                        + ": a quote is not closed, and takes in the following rows");
            } else if (!key.isEmpty() && !text.isEmpty()) {
                cells.add(new NodeTuple(scalar(key, mark), value(key, text, mark)));
            }
        }
        return cells;
    }

    private static Node value(String key, String text, Mark mark) {
        if (LISTS.contains(key)) {
            return new SequenceNode(
                    Tag.SEQ,
                    true,
                    OptionList.split(text).stream()
                            // Some programs save a whole number as 2.0.
                            .map(item -> scalar(item.replaceFirst("^(\\d+)\\.0$", "$1"), mark))
                            .toList(),
                    mark,
                    mark,
                    DumperOptions.FlowStyle.FLOW);
        } else if (MAPS.contains(key)) {
            List<NodeTuple> pairs = Stream.of(text.split("\\s*[&,]\\s*(?=[^=:&,]+[=:])"))
                    .map(pair -> pair.split("\\s*[=:]\\s*", 2))
                    .map(pair -> new NodeTuple(scalar(pair[0], mark), scalar(pair.length < 2 ? "" : pair[1], mark)))
                    .toList();
            return new MappingNode(Tag.MAP, true, pairs, mark, mark, DumperOptions.FlowStyle.FLOW);
        }
        return scalar(text, mark);
    }

    private static Node scalar(String text, Mark mark) {
        return new ScalarNode(Tag.STR, text, mark, mark, DumperOptions.ScalarStyle.PLAIN);
    }

    private static Stream<CsvRecord> reader(String text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)
                .stream();
    }

    /** A header has nothing but names, and a row of a sign has an address or a port, which is none. */
    private static boolean isHeader(CsvRecord record) {
        return knownColumns(record) >= 2
                && record.getFields().stream().anyMatch(field -> plain(field).matches("address|port|bus"));
    }

    private static long knownColumns(CsvRecord record) {
        return record.getFields().stream()
                .filter(field -> KEYS.containsKey(plain(field)))
                .count();
    }

    /** So that {@code Lead time} names the key {@code leadTime}. */
    private static String plain(String column) {
        return column.replaceAll("[\\s\u00a0_-]", "").toLowerCase(Locale.ROOT);
    }

    /** Excel saves "CSV" in the code page of Windows, and "Unicode text" in UTF-16. */
    private static String decode(byte[] bytes) {
        if (bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K' && bytes.length > 3 && bytes[2] == 3) {
            throw new IllegalArgumentException("it is a workbook; save it as CSV");
        }
        try {
            return Texts.decode(
                    bytes, bytes.length > 1 && bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notUnicode) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
