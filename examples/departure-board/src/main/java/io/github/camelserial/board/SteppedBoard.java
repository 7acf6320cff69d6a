package io.github.camelserial.board;

import io.github.camelserial.board.live.LiveFeed;
import io.github.camelserial.board.live.Updates;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;

/** The running board with a caller in place of its timers, so that a day can pass in a minute. */
public final class SteppedBoard {
    /** The bus that the context must have. The signs' addresses count from 1, in the order of the stops. */
    public static final String BUS = BoardRoutes.BUS;

    private final List<Sign> signs;
    private final ProducerTemplate template;
    private final @Nullable LiveFeed live;

    /**
     * What the signs show.
     *
     * @param realtime a GTFS-Realtime file, or null
     */
    public record Plan(Path gtfs, @Nullable Path realtime, List<String> stops, int rows, int width) {}

    /** Adds the board's routes to a context that has started, and that stops them again. */
    public SteppedBoard(CamelContext camel, Plan plan, InstantSource clock, Consumer<String> notes) throws Exception {
        Path realtime = plan.realtime();
        LiveFeed feed = realtime == null ? null : new LiveFeed(realtime.toString(), Map.of(), clock, notes);
        live = feed;
        Timetables timetables = new Timetables(plan.gtfs(), Set.copyOf(plan.stops()), feed != null, notes);
        signs = IntStream.range(0, plan.stops().size())
                .mapToObj(i -> SignPlan.plain(plan.stops().get(i), i + 1, plan.rows(), plan.width()))
                .map(sign ->
                        new Board(timetables, sign, () -> feed == null ? Updates.NONE : feed.updates(), clock, notes))
                .map(board -> new Sign(board, () -> TimeUnit.MILLISECONDS.toNanos(clock.millis()), notes))
                .toList();
        camel.addRoutes(new BoardRoutes(signs, BoardRoutes.Pace.STEPPED));
        template = camel.createProducerTemplate();
        camel.addService(template);
    }

    /** Reads the GTFS-Realtime file again, if there is one. */
    public void readLiveData() {
        if (live != null) {
            live.refresh();
        }
    }

    /** Does what the timer of the sign at this address does. */
    public CompletableFuture<Exchange> update(int address) {
        return template.asyncSend(BoardRoutes.update(signs.get(address - 1)), exchange -> {});
    }
}
