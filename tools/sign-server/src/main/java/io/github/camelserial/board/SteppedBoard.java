package io.github.camelserial.board;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.signs.inventory.DeviceKind;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Sources;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.Pace;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.source.Board;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The running board with a caller in place of its consumers, so that a day can pass in a minute. */
public final class SteppedBoard {
    /** The bus that the context must have. The signs' addresses count from 1, in the order of the stops. */
    public static final String BUS = Station.BUS;

    private final Network network;
    private final Board board;

    /**
     * What the signs show.
     *
     * @param realtime a GTFS-Realtime file, or null
     */
    public record Plan(Path gtfs, @Nullable Path realtime, List<String> stops, int rows, int width) {}

    /** Adds the board to a context that has started, and that stops it again. */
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

        Sources sources = new Sources(
                plan.gtfs().toString(),
                null,
                Stream.ofNullable(plan.realtime()).map(Path::toString).toList(),
                Map.of(),
                List.of(),
                List.of(),
                null);
        String port = SerialBusComponent.of(camel).bus(BUS).spec().toString();
        List<SignPlan> signs = IntStream.rangeClosed(1, plan.stops().size())
                .mapToObj(address -> SignPlan.plain(
                        new Wiring(DeviceKind.GCU, BUS, port, address),
                        Station.face(camel, plan.rows(), plan.width(), fonts.get(address)),
                        Look.USUAL,
                        Listed.at(sources, List.of(plan.stops().get(address - 1)))))
                .toList();
        network = Network.board(camel, Inventory.of(null, signs), Pace.STEPPED, new Outages(notes));
        network.stopWithContext();
        network.signs("all").stream()
                .map(SignStatus::error)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(error -> {
                    throw new IllegalArgumentException(error);
                });
        board = Station.layout(signs.get(0))
                .timetable(camel, BUS, Objects.requireNonNull(signs.get(0).listed()), null)
                .open();
    }

    /** Reads the GTFS-Realtime file again, if there is one. */
    public void readLiveData() {
        board.refresh();
    }

    /** States the present departures to the sign at this address. */
    public CompletableFuture<Exchange> update(int address) {
        return network.update(BUS + "-" + address).orElseThrow();
    }
}
