package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.PortUnavailableException;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;

/** What the error handler of a consumer's route gets with {@code bridgeErrorHandler}. */
class BridgedErrorsTest extends DeviceTestSupport {
    private static final String BOTH = "linax:bus1?address=1,2&pollInterval=50ms&timeout=300ms&guardTime=0";

    private final SimulatedRecorder first = new SimulatedRecorder(1);
    private final List<Exception> failures = new CopyOnWriteArrayList<>();
    private final List<Object> events = new CopyOnWriteArrayList<>();

    @Override
    protected List<SimulatedRecorder> devices() {
        return List.of(first, new SimulatedRecorder(2));
    }

    @Override
    protected PortKind portKind() {
        return PortKind.TCP;
    }

    @Test
    void eachOutageOfADeviceIsOneFailure() throws Exception {
        listen(BOTH + "&events=online,offline&bridgeErrorHandler=true");
        awaitOnline(2);
        for (int outage = 1; outage <= 2; outage++) {
            int expected = outage;
            first.powerOff();
            await().until(() -> failures.size() >= expected);
            // A probe that fails too.
            forgetWritten();
            await().until(() -> written().stream().anyMatch(frame -> frame.startsWith("10 01")));
            first.powerOn();
            awaitOnline(2 + outage);
            assertThat(failures).hasSize(outage);
        }
        assertThat(failures)
                .allSatisfy(failure -> assertThat(failure)
                        .isInstanceOf(DeviceOfflineException.class)
                        .hasMessageStartingWith("linax 1 on bus bus1"));
    }

    @Test
    void aLostPortIsOneFailureForAllItsDevices() throws Exception {
        listen(BOTH + "&events=online,offline&bridgeErrorHandler=true");
        awaitOnline(2);
        farEnd().close();
        await().until(() -> events.size() == 4);
        context.stop();
        assertThat(failures).singleElement().isInstanceOf(PortUnavailableException.class);
    }

    private void awaitOnline(int times) {
        await().until(() ->
                events.stream().filter(Presence.Online.class::isInstance).count() == times);
    }

    private void listen(String uri) throws Exception {
        RouteBuilder.addRoutes(context, route -> {
            route.onException(Exception.class)
                    .handled(true)
                    .process(failed -> failures.add(failed.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)));
            route.from(uri).process(event -> events.add(event.getIn().getBody()));
        });
    }
}
