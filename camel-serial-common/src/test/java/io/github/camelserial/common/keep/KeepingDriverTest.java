package io.github.camelserial.common.keep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.KeepingEndpoint;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.BlankDevice;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.camel.Message;
import org.junit.jupiter.api.Test;

/** A sixth device on the public base classes. Its one register takes a line of text, and it answers nothing. */
class KeepingDriverTest extends DeviceTestSupport {
    private final Lamp lamp = new Lamp();

    record Blink() implements Command {}

    record Word(String text) implements Statement<Word> {
        @Override
        public Word without(Word later) {
            return null;
        }
    }

    private static final class Lamp extends BlankDevice {
        private volatile String word = "";

        Lamp() {
            super("lamp 1");
        }

        @Override
        protected void onBytes(Bytes bytes) {
            word = new String(bytes.toArray(), StandardCharsets.US_ASCII).strip();
        }
    }

    static final class LampDriver extends KeepingDriver<Blink, Word> {
        private Word wanted;
        private Word sent;

        LampDriver(Device device) {
            super(
                    device,
                    Settings.NONE.with(Setting.TIMEOUT, Duration.ofMillis(50)).with(Setting.RETRIES, 0));
        }

        Task write(Word word, Validity<Word> validity, Settings settings) {
            return state(word, validity, settings);
        }

        @Override
        public Task task(Blink command, Settings settings) {
            return Task.of(command, line -> Result.SENT);
        }

        @Override
        protected void want(Word word, Settings settings) {
            wanted = word;
        }

        @Override
        protected boolean isRight(Word word) {
            return Objects.equals(wanted, sent);
        }

        @Override
        protected Outcome mend(Line line, Word word) {
            line.send(Bytes.ascii(wanted.text + "\n"));
            sent = wanted;
            return Outcome.SENT;
        }

        @Override
        protected void forget() {
            sent = null;
        }
    }

    static final class LampEndpoint extends KeepingEndpoint<Blink, LampDriver> {
        LampEndpoint(String uri, DeviceComponent component) {
            super(uri, component, new DeviceType<>("Lamp", Blink.class, Presence.class));
        }

        @Override
        public AddressRange addressRange() {
            return new AddressRange(1, 9);
        }

        @Override
        public LineSettings lineSettings() {
            return LineSettings.of(115_200, "8N1");
        }

        @Override
        public SimulatedDevice createSimulator(int address) {
            return new Lamp();
        }

        @Override
        public Dissector<?> createDissector() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Blink harmlessCommand() {
            return null;
        }

        @Override
        protected LampDriver createDriver(Device device) {
            return new LampDriver(device);
        }

        @Override
        protected Task show(String text, Message message, LampDriver driver, Settings settings) {
            return driver.write(new Word(text), validity(Word::new), settings);
        }
    }

    @Override
    protected List<? extends SimulatedDevice> devices() {
        return List.of(lamp);
    }

    private LampEndpoint endpoint(Consumer<LampEndpoint> options) {
        DeviceComponent component = new DeviceComponent() {
            @Override
            protected LampEndpoint newEndpoint(String uri) {
                LampEndpoint endpoint = new LampEndpoint(uri, this);
                endpoint.setAddress("1");
                options.accept(endpoint);
                return endpoint;
            }
        };
        context.addComponent("lamp", component);
        return context.getEndpoint("lamp:bus1", LampEndpoint.class);
    }

    @Test
    void sendsOnlyChangesAndRestoresAfterALostPort() {
        String uri = endpoint(options -> {}).getEndpointUri();

        assertThat(List.of(send(uri, "on"), send(uri, "on"), send(uri, new Blink())))
                .containsExactly("SENT", "UNCHANGED", "SENT");
        wire().unplug();
        awaitPort(false);
        lamp.word = "";
        wire().plugIn();

        await().until(() -> lamp.word.equals("on"));
    }

    @Test
    void bringsTheFallback() {
        LampEndpoint endpoint = endpoint(options -> {
            options.setValidFor(Duration.ofMillis(50));
            options.setFallbackText("off");
        });

        send(endpoint.getEndpointUri(), "on");

        await().until(() -> lamp.word.equals("off"));
    }

    @Test
    void offersNothingThatNeedsLayers() {
        String uri = endpoint(options -> {}).getEndpointUri();

        assertThat(failure(uri, Map.of("operation", "readState"))).hasMessageContaining("readState");
        assertThat(failure(uri, new ReadState())).hasMessageContaining("neither a lamp command");
    }
}
