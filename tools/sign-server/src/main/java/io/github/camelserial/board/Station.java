package io.github.camelserial.board;

import io.github.camelserial.common.endpoint.FontOption;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.signs.inventory.DeviceKind;
import io.github.camelserial.signs.inventory.Face;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.InventoryFile;
import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.signs.inventory.Overrides;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Sources;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.network.SignLayout;
import io.github.camelserial.timetable.SourceFormat;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.TimetableEndpoint;
import io.github.camelserial.timetable.gtfs.StopException;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.source.Board;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** The signs that the command line or a file states, with their source read and checked before any port opens. */
final class Station implements AutoCloseable {

    /** The bus of the signs that the command line states. */
    static final String BUS = "signs";

    private final DemoFeed demo = new DemoFeed();
    private final Map<SignPlan, Board> boards = new LinkedHashMap<>();

    /** A timetable that is out of date is refused. A SIRI server that is down is waited for, unless the run is short. */
    Inventory open(CamelContext camel, Options options, Consumer<String> notes) throws IOException {
        TimetableComponent timetable = camel.getComponent("timetable", TimetableComponent.class);
        timetable.useNotes(Notes.lines(notes));
        if (options.once) {
            timetable.useClock(InstantSource.fixed(Instant.now()));
        }
        Inventory inventory =
                options.config == null ? fromFlags(camel, options) : fromFile(camel, options, options.config);
        Map<SignPlan, TimetableEndpoint> endpoints = new LinkedHashMap<>();
        for (SignPlan sign : inventory.signs().values()) {
            if (sign.listed() != null) {
                TimetableEndpoint endpoint = layout(sign).timetable(camel, sign.id(), sign.listed(), inventory.state());
                endpoint.announce();
                endpoints.put(sign, endpoint);
            }
        }
        for (Map.Entry<SignPlan, TimetableEndpoint> each : endpoints.entrySet()) {
            open(each.getKey(), each.getValue(), options.once);
        }
        return inventory;
    }

    /** The view of the timetable of each sign that has departures. */
    Map<SignPlan, Board> boards() {
        return boards;
    }

    static SignLayout layout(SignPlan sign) {
        return new SignLayout(Objects.requireNonNull(sign.wiring()).device(), sign.face(), sign.look());
    }

    private void open(SignPlan sign, TimetableEndpoint endpoint, boolean once) throws IOException {
        try {
            Board board = endpoint.open();
            boards.put(sign, board);
            board.ready().join();
            layout(sign).checkWidth(endpoint.getBoardOptions().rowLayout().columns(board.lines()));
            board.problem()
                    .filter(problem -> once || endpoint.getSourceOptions().getFormat() == SourceFormat.GTFS)
                    .ifPresent(problem -> {
                        throw new IllegalArgumentException(problem);
                    });
        } catch (StopException e) {
            throw new IllegalArgumentException(sign.locate("stop", String.valueOf(e.getMessage())), e);
        }
    }

    private Inventory fromFile(CamelContext camel, Options options, Path file) throws IOException {
        Overrides overrides = new Overrides(
                options.look(),
                options.font(),
                options.sources(),
                options.state,
                demo.timetable().toString(),
                null,
                null);
        return new InventoryFile(file, overrides, camel::resolvePropertyPlaceholders)
                .read()
                .flawless();
    }

    private Inventory fromFlags(CamelContext camel, Options options) throws IOException {
        Sources stated = options.sources();
        Sources sources = stated.source() != null
                ? stated
                : stated.over(new Sources(
                        demo.timetable().toString(),
                        null,
                        options.isDemo() ? List.of(demo.delays().toString()) : List.of(),
                        Map.of(),
                        List.of(),
                        List.of(),
                        null));
        // On a real bus, the next address may be somebody else's sign.
        boolean platforms = options.bus == null && !options.json && options.address < 127;
        List<List<String>> stops = !options.stops.isEmpty() || options.siri != null
                ? List.of(options.stops)
                : (platforms ? DemoFeed.PLATFORMS : List.of(DemoFeed.STATION))
                        .stream().map(List::of).toList();
        Look look = options.isDemo() && !options.arrivals && options.width >= Face.USUAL_WIDTH
                ? options.look().over(DemoStation.LOOK)
                : options.look();
        Face face = face(
                camel,
                options.rows,
                options.width,
                options.isDemo() && options.font == null ? DemoStation.FONT : options.font());
        return Inventory.of(
                options.state,
                IntStream.range(0, stops.size())
                        .mapToObj(i -> SignPlan.plain(
                                new Wiring(DeviceKind.GCU, BUS, options.port(), options.address + i),
                                face,
                                look,
                                Listed.at(sources, stops.get(i))))
                        .toList());
    }

    static Face face(CamelContext camel, int rows, int width, @Nullable String font) {
        return new Face(rows, width, font, font == null ? Font.ASSUMED : FontOption.read(camel, font), null, "");
    }

    @Override
    public void close() throws IOException {
        boards.values().forEach(Board::close);
        demo.close();
    }
}
