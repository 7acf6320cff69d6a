package io.github.camelserial.meandr;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.Headers;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.meandr.driver.MeandrDriver;
import io.github.camelserial.meandr.driver.MeandrSettings;
import io.github.camelserial.meandr.driver.Typesetter;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.protocol.Meandr;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.MeandrDissector;
import io.github.camelserial.meandr.protocol.Ping;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.camel.Category;
import org.apache.camel.Message;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** Shows numbers on MEANDR seven-segment LED displays, and reports whether they answer. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "meandr",
        title = "MEANDR Display",
        syntax = "meandr:bus",
        category = Category.IOT,
        headersClass = MeandrConstants.class)
public class MeandrEndpoint extends LayeredEndpoint<MeandrCommand, MeandrDriver> {
    private static final DeviceType<MeandrCommand> TYPE =
            new DeviceType<>("Meandr", MeandrCommand.class, Presence.class);

    private final MeandrComponent displays;

    @UriParam(name = "timeout", defaultValue = "1s", description = TIMEOUT_TEXT)
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable Duration timeoutInCatalog;

    @UriParam(defaultValue = "1", description = "The cell's line, from 1.")
    private @Nullable Integer line;

    @UriParam(defaultValue = "1", description = "The cell's column, from 1.")
    private @Nullable Integer column;

    @UriParam(
            label = "producer",
            description = "The cell's width. A shorter text is padded at the left, and a longer one is an error.")
    private @Nullable Integer digits;

    @UriParam(
            label = "producer",
            defaultValue = "characters",
            enums = "characters,segments",
            description = "Whether a text goes to the display's character generator, or is sent as segments.")
    private Mode mode = Mode.CHARACTERS;

    @UriParam(
            label = "producer",
            description =
                    "Whether values also go to the EEPROM, to show after a power cut. It lasts about 100,000 writes.")
    private boolean persist;

    @UriParam(
            label = "producer",
            defaultValue = "true",
            description = "Whether the display confirms values and brightness. Without it the outcome is SENT.")
    private boolean acknowledge = true;

    @UriParam(defaultValue = "2s", description = "How often a display that has a consumer is pinged; 0 for never.")
    private @Nullable Duration pollInterval;

    @UriParam(
            label = "advanced",
            defaultValue = "examples",
            enums = "examples,list",
            description =
                    "Which part of the manual the display follows. In its examples 4E sets the address and 4C writes settings; its list swaps them.")
    private @Nullable Dialect serviceCodes;

    public MeandrEndpoint(String uri, MeandrComponent component) {
        super(uri, component, TYPE);
        displays = component;
    }

    @Override
    protected void validate() {
        super.validate();
        Check.optional("line", line, 1, 255);
        Check.optional("column", column, 1, 255);
        Check.optional("digits", digits, 1, Meandr.MOST_DIGITS);
        Check.optionalTime("pollInterval", pollInterval);
        fallback(text -> typesetter().set(text, 1, 1, acknowledge));
    }

    @Override
    protected Settings settings() {
        return super.settings()
                .with(MeandrSettings.DIALECT, serviceCodes)
                .with(MeandrSettings.PING, line == null && column == null ? null : harmlessCommand())
                .with(MeandrSettings.ACKNOWLEDGE, acknowledge)
                .with(MeandrSettings.DIGITS, digits)
                .with(Setting.POLL_INTERVAL, pollInterval);
    }

    @Internal
    @Override
    protected List<Setting<?>> storedSettings() {
        return List.of(MeandrSettings.DIALECT, MeandrSettings.PING, MeandrSettings.ACKNOWLEDGE, MeandrSettings.DIGITS);
    }

    @Override
    public AddressRange addressRange() {
        return new AddressRange(1, Meandr.LAST_ADDRESS);
    }

    @Override
    public LineSettings lineSettings() {
        return LineSettings.of(9600, "8N2");
    }

    @Override
    public SimulatedDisplay createSimulator(int address) {
        return createSimulator(address, settings());
    }

    @Internal
    @Override
    protected SimulatedDisplay createSimulator(int address, Settings stored) {
        return new SimulatedDisplay(
                address,
                Objects.requireNonNullElse(stored.find(MeandrSettings.DIGITS), SimulatedDisplay.DEFAULT_DIGITS),
                Objects.requireNonNullElse(stored.find(MeandrSettings.DIALECT), Dialect.EXAMPLES));
    }

    @Override
    public Dissector<?> createDissector() {
        return new MeandrDissector(dialect());
    }

    @Override
    public Ping harmlessCommand() {
        return new Ping(Objects.requireNonNullElse(line, 1), Objects.requireNonNullElse(column, 1));
    }

    @Internal
    @Override
    public SurveyGuide surveyGuide() {
        return new MeandrSurvey();
    }

    @Internal
    @Override
    protected MeandrDriver createDriver(Device device) {
        return new MeandrDriver(device, displays.eeprom(device.bus()));
    }

    @Internal
    @Override
    protected Task show(String text, Message message, MeandrDriver driver, Settings settings) {
        Function<String, TextBlock<MeandrCommand>> set =
                value -> typesetter().set(value, lineOf(message), columnOf(message), acknowledge);
        // A cover is not to come back by itself after a power cut.
        Draft<MeandrCommand> draft =
                new Draft<>(set.apply(text), fallback(set), false, persist && layerOf(message) == 0, null);
        return state(message, driver, draft);
    }

    @Override
    protected MeandrCommand prepare(MeandrCommand command) {
        if (command instanceof Change change) {
            return typesetter()
                    .fit(change)
                    .with(
                            Objects.requireNonNullElse(change.persist(), persist),
                            Objects.requireNonNullElse(change.acknowledge(), acknowledge));
        }
        return command;
    }

    @Override
    protected Map<String, Object> fieldDefaults(Message message) {
        return Map.of("line", lineOf(message), "column", columnOf(message));
    }

    private int lineOf(Message message) {
        return Objects.requireNonNullElse(Headers.number(line, message, MeandrConstants.LINE), 1);
    }

    private int columnOf(Message message) {
        return Objects.requireNonNullElse(Headers.number(column, message, MeandrConstants.COLUMN), 1);
    }

    private Typesetter typesetter() {
        return new Typesetter(mode == Mode.SEGMENTS, digits, getUnmappable());
    }

    private Dialect dialect() {
        return Objects.requireNonNullElse(serviceCodes, Dialect.EXAMPLES);
    }

    public @Nullable Integer getLine() {
        return line;
    }

    public void setLine(@Nullable Integer line) {
        this.line = line;
    }

    public @Nullable Integer getColumn() {
        return column;
    }

    public void setColumn(@Nullable Integer column) {
        this.column = column;
    }

    public @Nullable Integer getDigits() {
        return digits;
    }

    public void setDigits(@Nullable Integer digits) {
        this.digits = digits;
    }

    public Mode getMode() {
        return mode;
    }

    public void setMode(Mode mode) {
        this.mode = mode;
    }

    public boolean isPersist() {
        return persist;
    }

    public void setPersist(boolean persist) {
        this.persist = persist;
    }

    public boolean isAcknowledge() {
        return acknowledge;
    }

    public void setAcknowledge(boolean acknowledge) {
        this.acknowledge = acknowledge;
    }

    public @Nullable Duration getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(@Nullable Duration pollInterval) {
        this.pollInterval = pollInterval;
    }

    public @Nullable Dialect getServiceCodes() {
        return serviceCodes;
    }

    public void setServiceCodes(@Nullable Dialect serviceCodes) {
        this.serviceCodes = serviceCodes;
    }
}
