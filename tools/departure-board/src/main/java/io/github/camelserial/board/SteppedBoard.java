package io.github.camelserial.board;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.model.Notes;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;

/** The running board with a caller in place of its consumers, so that a day can pass in a minute. */
public final class SteppedBoard {
    /** The bus that the context must have. The signs' addresses count from 1, in the order of the stops. */
    public static final String BUS = BoardRoutes.BUS;

    private final List<Sign> signs;
    private final ProducerTemplate template;

    /**
     * What the signs show.
     *
     * @param realtime a GTFS-Realtime file, or null
     */
    public record Plan(Path gtfs, @Nullable Path realtime, List<String> stops, int rows, int width) {}

    /** Adds the board's routes to a context that has started, and that stops them again. */
    public SteppedBoard(CamelContext camel, Plan plan, InstantSource clock, Consumer<String> notes) throws Exception {
        this(camel, plan, Map.of(), clock, notes);
    }

    /** The same for signs with font files, by their addresses. */
    @Internal
    public SteppedBoard(
            CamelContext camel, Plan plan, Map<Integer, String> fonts, InstantSource clock, Consumer<String> notes)
            throws Exception {
        TimetableComponent timetable = camel.getComponent("timetable", TimetableComponent.class);
        timetable.useClock(clock);
        timetable.useNotes(Notes.lines(notes));
        SourceOptions options = new SourceOptions();
        options.setRealtime(OptionList.join(
                Stream.ofNullable(plan.realtime()).map(Path::toString).toList()));
        signs = IntStream.range(0, plan.stops().size())
                .mapToObj(i -> SignPlan.plain(
                        List.of(plan.stops().get(i)), i + 1, plan.rows(), plan.width(), fonts.get(i + 1), Look.USUAL))
                .map(sign -> new Sign(sign, timetable, plan.gtfs().toString(), options, notes))
                .toList();
        for (Sign sign : signs) {
            sign.open();
        }
        camel.addRoutes(new BoardRoutes(signs, BoardRoutes.Pace.STEPPED));
        template = camel.createProducerTemplate();
        camel.addService(template);
    }

    /** Reads the GTFS-Realtime file again, if there is one. */
    public void readLiveData() {
        signs.get(0).board().refresh();
    }

    /** States the present departures to the sign at this address. */
    public CompletableFuture<Exchange> update(int address) {
        return template.asyncSend(BoardRoutes.update(signs.get(address - 1)), exchange -> {});
    }
}
