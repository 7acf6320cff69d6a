package io.github.camelserial.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Status;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final List<Row> ROWS = List.of(
            row("bus4", 1, "S1\tAirport\t3 min", 0, Row.Condition.ERROR),
            row("bus4", 3, "S1\tAirport\t3 min", 0, Row.Condition.ONLINE),
            row("bus4", 9, "S9\tZoo\t9 min", 0, Row.Condition.UNKNOWN),
            row("bus40", 3, "Leave the station", 9, Row.Condition.ONLINE));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bus4 gcu 3          | bus4 gcu 3, bus4 gcu 1
            BUS4 · GCU 9        | bus4 gcu 9
            layer 9             | bus40 gcu 3
            layer 0 zoo         | bus4 gcu 9
            emergency           | bus40 gcu 3
            with a recent error | bus4 gcu 1
            not heard from      | bus4 gcu 9
            stat                | bus40 gcu 3
            (.*                 | ''
            """)
    void findsTheSignMeantFirst(String typed, String found) {
        Search search = new Search(typed);

        assertThat(ROWS.stream()
                        .filter(row -> search.rank(row) >= 0)
                        .sorted(Comparator.comparing(search::rank))
                        .map(row -> row.label().id())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(found);
    }

    private static Row row(String bus, int address, String text, int layer, Row.Condition condition) {
        DeviceReport.Showing showing = new DeviceReport.Showing(text, layer, null, true, List.of());
        return new Row(
                Label.of(bus, "gcu " + address),
                condition,
                layer == 9,
                false,
                new DeviceReport(bus, "gcu " + address, Status.State.UP, null, null, true, 0, showing, null),
                1);
    }
}
