package io.github.camelserial.gcu;

import static io.github.camelserial.gcu.SignsTestSupport.awaitShown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.store.Journal;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForgetTest {

    private static final String ONE = SignsTestSupport.ONE;
    private static final String TWO = SignsTestSupport.TWO;
    private static final String ID = GcuConstants.MESSAGE_ID;

    @TempDir
    Path folder;

    private final SimulatedSign one = SignsTestSupport.sign(1, 8, true);
    private final SimulatedSign two = SignsTestSupport.sign(2, 8, true);

    private Host host() {
        return new Host(folder, Clocks.SYSTEM, one, two);
    }

    /** Returns the addresses of the frames that pass while sign 2 is polled ten times. */
    private static List<Integer> addressedForAWhile(Host host) {
        host.send(TWO, new KeepAlive());
        List<Integer> addresses = new CopyOnWriteArrayList<>();
        Runnable end = host.wire().tap((fromHost, bytes, nanos) -> {
            if (fromHost && bytes.length() > 2) {
                addresses.add(bytes.get(1) & 0x7F);
            }
        });
        await().until(() -> Collections.frequency(addresses, 2) > 10);
        end.run();
        return addresses;
    }

    @Test
    void aForgottenSignIsLeftAloneUntilItIsAddressedAgain() {
        try (Host host = host()) {
            host.send(SignsTestSupport.ALL + "&layer=5&line=1", "Strike");
            host.send(ONE, "a");
            host.send(ONE + "&layer=9&line=2", "own cover");
            assertThat(host.send(ONE + "&operation=forget", null)).isEqualTo("UNCHANGED");
            one.powerCycle();
            assertThat(addressedForAWhile(host)).containsOnly(2);
            assertThat(host.buses
                            .bus("bus1")
                            .status()
                            .device(new DeviceId("gcu", 1))
                            .state())
                    .isEqualTo(Status.State.UNUSED);
            assertThat(host.template
                            .requestBody(ONE, new ReadState(), DeviceState.class)
                            .text())
                    .isEmpty();
            host.send(ONE + "&line=0", "b");
            awaitShown(one, "b\nStrike");
        }
    }

    @Test
    void nothingOfItStaysInTheStore() throws Exception {
        one.powerOff();
        try (Host host = host()) {
            List<Completed> ends = host.consume(ONE + "&events=completed", Completed.class);
            host.send(ONE + "&waitFor=queued", "a", ID, "m1");
            host.send(ONE + "&waitFor=queued", new SetOutputs(1), ID, "m2");
            host.send(ONE, new Forget());
            await().untilAsserted(() ->
                    assertThat(ends).hasSize(2).allMatch(end -> end.error().contains("forgotten")));
        }
        List<String> keys = new ArrayList<>();
        try (Journal journal = new Journal(folder.resolve("bus1.gcu.state"), StateStore.VERSION)) {
            journal.open((key, record) -> keys.add(key));
        }
        assertThat(keys).isEmpty();
    }

    @Test
    void aRequestWithAnIdKeepsTheIdsSoThatARedeliveryChangesNothing() {
        for (String outcome : List.of("ACKNOWLEDGED", "UNCHANGED")) {
            try (Host host = host()) {
                assertThat(host.send(ONE, "a", ID, 1)).isEqualTo(outcome);
                host.send(ONE, new Forget(), ID, 2);
                assertThat(host.send(ONE, "b", ID, 3)).isEqualTo(outcome);
                assertThat(host.template
                                .requestBody(ONE, new ReadState(), DeviceState.class)
                                .text())
                        .isEqualTo("b");
            }
        }
    }

    @Test
    void itIsNoPartOfAList() {
        try (Host host = host()) {
            assertThat(host.exchange(ONE, List.of(new KeepAlive(), new Forget()))
                            .getException())
                    .isInstanceOf(InvalidMessageException.class)
                    .hasMessageContaining("forget is answered at once");
        }
    }
}
