package io.github.camelserial.common.keep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.DisplayEndpoint;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.BlankDevice;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Message;
import org.junit.jupiter.api.Test;

/** A sixth display on the public base classes. It shows the last line that it was sent, and answers nothing. */
class LayeredDriverTest extends DeviceTestSupport {
    private static final Place FACE = new Place(0, 0);

    private final Ticker ticker = new Ticker();

    public record Show(String text) implements Command {}

    private static final class Ticker extends BlankDevice {
        private volatile String text = "";

        Ticker() {
            super("ticker");
        }

        @Override
        protected void onBytes(Bytes bytes) {
            text = bytes.toLatin1().strip();
        }
    }

    /** What is confirmed is the last telegram, if that is known. */
    record TickerModel() implements DeviceModel<Show, Optional<Show>> {
        @Override
        public String text(Picture<Show> picture) {
            return picture.cells().values().stream()
                    .flatMap(cell -> cell.content().commands().stream())
                    .map(Show::text)
                    .findFirst()
                    .orElse("");
        }

        @Override
        public Optional<Show> unknown() {
            return Optional.empty();
        }

        @Override
        public Optional<Show> after(Optional<Show> confirmed, Show telegram, boolean acknowledged) {
            return Optional.of(telegram);
        }

        @Override
        public List<Show> plan(Optional<Show> confirmed, Picture<Show> picture, boolean repeatableOnly) {
            Show wanted = new Show(text(picture));
            return confirmed.equals(Optional.of(wanted)) ? List.of() : List.of(wanted);
        }
    }

    static final class TickerDriver extends LayeredDriver<Show, Optional<Show>> {
        TickerDriver(Device device) {
            super(
                    device,
                    Settings.NONE.with(Setting.TIMEOUT, Duration.ofMillis(50)).with(Setting.RETRIES, 0));
        }

        @Override
        protected TickerModel model(Settings settings, int size) {
            return new TickerModel();
        }

        @Override
        protected Result transmit(Line line, Show telegram) {
            line.send(Bytes.ascii(telegram.text() + "\n"));
            return Result.SENT;
        }

        @Override
        public Task task(Show command, Settings settings) {
            return command(command, line -> transmit(line, command));
        }
    }

    static final class TickerEndpoint extends DisplayEndpoint<Show, TickerDriver> {
        TickerEndpoint(String uri, DeviceComponent component) {
            super(uri, component, new DeviceType<>("Ticker", Show.class, Presence.class));
        }

        @Override
        public LineSettings lineSettings() {
            return LineSettings.of(115_200, "8N1");
        }

        @Override
        public SimulatedDevice createSimulator(int address) {
            return new Ticker();
        }

        @Override
        public Dissector<?> createDissector() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Show harmlessCommand() {
            return null;
        }

        @Override
        protected TickerDriver createDriver(Device device) {
            return new TickerDriver(device);
        }

        @Override
        protected Task show(String text, Message message, TickerDriver driver, Settings settings) {
            return state(
                    text,
                    message,
                    driver,
                    each -> TextBlock.at(FACE, Content.of(List.of(new Show(each))), each.isEmpty()));
        }
    }

    @Override
    protected List<? extends SimulatedDevice> devices() {
        return List.of(ticker);
    }

    @Override
    protected CamelContext createCamelContext() throws Exception {
        CamelContext camel = super.createCamelContext();
        camel.addComponent("ticker", new DeviceComponent() {
            @Override
            protected TickerEndpoint newEndpoint(String uri) {
                return new TickerEndpoint(uri, this);
            }
        });
        return camel;
    }

    @Test
    void hasLayers() {
        assertThat(List.of(send("ticker:bus1?layer=9", "Fire"), send("ticker:bus1", "News")))
                .containsExactly("SENT", "COVERED");
        assertThat(template.requestBody("ticker:bus1", new ReadState(), DeviceState.class))
                .extracting(DeviceState::text, DeviceState::layer)
                .containsExactly("Fire", 9);

        send("ticker:bus1?layer=9", "");

        await().until(() -> ticker.text.equals("News"));
    }

    @Test
    void bringsTheFallback() {
        send("ticker:bus1?validFor=50ms&fallbackText=Closed", "Open");

        await().until(() -> ticker.text.equals("Closed"));
    }

    @Test
    void sendsOnlyChangesAndRestoresAfterALostPort() {
        assertThat(List.of(send("ticker:bus1", "News"), send("ticker:bus1", "News")))
                .containsExactly("SENT", "UNCHANGED");
        wire().unplug();
        awaitPort(false);
        ticker.text = "";
        wire().plugIn();

        await().until(() -> ticker.text.equals("News"));
    }

    @Test
    void needsNothingInternal() {
        JavaClasses own =
                new ClassFileImporter().importClasses(TickerModel.class, TickerDriver.class, TickerEndpoint.class);
        for (JavaClass type : own) {
            assertThat(type.getDirectDependenciesFromSelf())
                    .noneMatch(use -> use.getTargetClass().isAnnotatedWith(Internal.class));
            assertThat(type.getCodeUnitAccessesFromSelf())
                    .noneMatch(call -> call.getTarget().isAnnotatedWith(Internal.class));
        }
        assertThat(Stream.of(DeviceModel.class, LayeredDriver.class, DisplayEndpoint.class)
                        .flatMap(base -> Stream.of(base.getDeclaredMethods()))
                        .filter(method -> method.isAnnotationPresent(Internal.class)))
                .noneMatch(method -> own.stream().anyMatch(type -> overrides(type, method)));
    }

    private static boolean overrides(JavaClass type, Method method) {
        return type.tryGetMethod(method.getName(), method.getParameterTypes()).isPresent();
    }
}
