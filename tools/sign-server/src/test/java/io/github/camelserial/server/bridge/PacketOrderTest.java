package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketOrderTest {

    private final List<Runnable> timers = new ArrayList<>();
    private final List<String> taken = new ArrayList<>();
    private final PacketOrder order = new PacketOrder(timers::add);

    /** A star marks a redelivery, and 0 stands for QoS 0. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "in order,                     1 2 3,         1 2 3,         1 2 3",
        "overtaken,                    2 1 5 3 4 6,   1 2 3 4 5 6,   1 2 3 4 5 6",
        "at the start of a connection, 37 36 38,      '',            36 37 38",
        "after redeliveries,           7* 9 8* 10,    7* 8* 9 10,    7* 8* 9 10",
        "dropped by the broker,        1 4 0 5,       1,             1 4 0 5",
        "lowest free id,               3* 1* 2 4 1 3, 3* 1* 2 4 1 3, 3* 1* 2 4 1 3",
        "a count that starts over,     65535 1 2,     '',            65535 1 2"
    })
    void messagesAreTakenInTheBrokersOrder(String kind, String arrivals, String atOnce, String inTheEnd) {
        arrive(arrivals);
        assertThat(String.join(" ", taken)).isEqualTo(atOnce);

        timers.forEach(Runnable::run);
        assertThat(String.join(" ", taken)).isEqualTo(inTheEnd);
    }

    @Test
    void anIdIsAwaitedAgainAfterTheCountHasStartedOver() {
        arrive(IntStream.rangeClosed(1, 65_535).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        taken.clear();

        arrive("1 3 2");

        assertThat(taken).containsExactly("1", "2", "3");
    }

    @Test
    void nothingOfALostConnectionIsTaken() {
        arrive("1 2 4");
        order.clear();
        timers.forEach(Runnable::run);

        arrive("1 3");

        assertThat(taken).containsExactly("1", "2", "1");
    }

    private void arrive(String packets) {
        for (String packet : packets.split(" ")) {
            order.arrived(Integer.parseInt(packet.replace("*", "")), packet.endsWith("*"), () -> taken.add(packet));
        }
    }
}
