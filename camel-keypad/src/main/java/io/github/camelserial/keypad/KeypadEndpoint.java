package io.github.camelserial.keypad;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.Headers;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.keypad.driver.KeypadDriver;
import io.github.camelserial.keypad.driver.KeypadSettings;
import io.github.camelserial.keypad.protocol.KeypadCommand;
import io.github.camelserial.keypad.protocol.KeypadDissector;
import io.github.camelserial.keypad.protocol.KeypadEvent;
import io.github.camelserial.keypad.protocol.Keys;
import io.github.camelserial.keypad.protocol.Led;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.protocol.ScanModules;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.camel.Category;
import org.apache.camel.Message;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** Takes key presses from a chain of 917.193 keypad modules, and sets their LEDs. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "keypad",
        title = "Keypad 917.193",
        syntax = "keypad:bus",
        category = Category.IOT,
        headersClass = KeypadConstants.class)
public class KeypadEndpoint extends DeviceEndpoint<KeypadCommand, KeypadDriver> {
    private static final DeviceType<KeypadCommand> TYPE =
            new DeviceType<>("Keypad", KeypadCommand.class, KeypadEvent.class);

    @UriParam(name = "timeout", defaultValue = "500ms", description = TIMEOUT_TEXT)
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable Duration timeoutInCatalog;

    @UriParam(label = "producer", description = "The key whose LED a text body sets, 1 to 64.")
    private @Nullable Integer key;

    @UriParam(
            defaultValue = "5s",
            description = "How often the chain is scanned, to notice modules that go and return; 0 for never.")
    private @Nullable Duration pollInterval;

    @UriParam(
            label = "advanced",
            defaultValue = "150ms",
            description = "How long after one module's ACK to wait for that of a module not yet known.")
    private @Nullable Duration ackWindow;

    @UriParam(label = "advanced", defaultValue = "16", description = "The number of modules of a simulated keypad.")
    private int simulatedModules = Keys.MODULES;

    public KeypadEndpoint(String uri, KeypadComponent component) {
        super(uri, component, TYPE);
    }

    @Override
    protected void validate() {
        super.validate();
        Check.optional("key", key, 1, Keys.COUNT);
        Check.optionalTime("pollInterval", pollInterval);
        Check.optionalTime("ackWindow", ackWindow);
        Check.range("simulatedModules", simulatedModules, 1, Keys.MODULES);
    }

    @Override
    protected Settings settings() {
        return super.settings().with(Setting.POLL_INTERVAL, pollInterval).with(KeypadSettings.ACK_WINDOW, ackWindow);
    }

    @Override
    public LineSettings lineSettings() {
        return LineSettings.of(9600, "8N1");
    }

    @Override
    public SimulatedKeypad createSimulator(int address) {
        return new SimulatedKeypad(simulatedModules);
    }

    @Override
    public Dissector<?> createDissector() {
        return new KeypadDissector();
    }

    @Override
    public KeypadCommand harmlessCommand() {
        return new ScanModules();
    }

    @Internal
    @Override
    public SurveyGuide surveyGuide() {
        return new KeypadSurvey();
    }

    @Internal
    @Override
    protected KeypadDriver createDriver(Device device) {
        return new KeypadDriver(device);
    }

    @Internal
    @Override
    protected Task show(String text, Message message, KeypadDriver driver, Settings settings) {
        return driver.task(commandFor(text, message), settings);
    }

    @Override
    protected KeypadCommand commandFor(String text, Message message) {
        LedState state = Names.parse("state", LedState.class, Texts.clean(text).strip());
        Integer target = Headers.number(key, message, KeypadConstants.KEY);
        if (target == null) {
            throw new IllegalArgumentException("no key: set the option key or the header " + KeypadConstants.KEY);
        }
        return new Led(target, state);
    }

    @Override
    protected List<Setting<?>> storedSettings() {
        return List.of(KeypadSettings.ACK_WINDOW);
    }

    @Override
    protected Map<String, Object> fieldDefaults(Message message) {
        Integer target = Headers.number(key, message, KeypadConstants.KEY);
        return target == null ? Map.of() : Map.of("key", target);
    }

    @Override
    protected void describe(Event event, Message message) {
        if (event instanceof KeypadEvent moved) {
            message.setHeader(KeypadConstants.KEY, moved.key());
            message.setHeader(KeypadConstants.MODULE, moved.module());
        }
    }

    public @Nullable Integer getKey() {
        return key;
    }

    public void setKey(@Nullable Integer key) {
        this.key = key;
    }

    public @Nullable Duration getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(@Nullable Duration pollInterval) {
        this.pollInterval = pollInterval;
    }

    public @Nullable Duration getAckWindow() {
        return ackWindow;
    }

    public void setAckWindow(@Nullable Duration ackWindow) {
        this.ackWindow = ackWindow;
    }

    public int getSimulatedModules() {
        return simulatedModules;
    }

    public void setSimulatedModules(int simulatedModules) {
        this.simulatedModules = simulatedModules;
    }
}
