package io.github.camelserial.gtd;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.DisplayEndpoint;
import io.github.camelserial.common.endpoint.WaitFor;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Overflow;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.log.Handover;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.gtd.driver.GtdDriver;
import io.github.camelserial.gtd.driver.GtdSettings;
import io.github.camelserial.gtd.driver.Typesetter;
import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.GtdDissector;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.camel.Category;
import org.apache.camel.Message;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** Shows text on a GTD text display, and works its relay, timer and clock. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "gtd",
        title = "GTD Text Display",
        syntax = "gtd:bus",
        category = Category.IOT,
        headersClass = GtdConstants.class)
public class GtdEndpoint extends DisplayEndpoint<GtdCommand, GtdDriver> {
    private static final DeviceType<GtdCommand> TYPE = new DeviceType<>("Gtd", GtdCommand.class, Presence.class);
    private static final List<String> KEEPING_HEADERS =
            List.of(GtdConstants.LAYER, GtdConstants.VALID_FOR, GtdConstants.EXPIRES);

    @UriParam(name = "timeout", defaultValue = "500ms", description = TIMEOUT_TEXT)
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable Duration timeoutInCatalog;

    @UriParam(
            label = "producer",
            defaultValue = "fields",
            enums = "fields,grid",
            description = "Whether a text body is a field block or is drawn on the grid.")
    private Mode mode = Mode.FIELDS;

    @UriParam(defaultValue = "US-ASCII", description = "The display's character set: a single-byte extension of ASCII.")
    private @Nullable String charset;

    @UriParam(
            label = "producer",
            description =
                    "The character columns of a line's tab-separated cells, such as 1-5,7-34,36-40:right, or auto to work them out.")
    private @Nullable String columns;

    @UriParam(
            label = "producer",
            defaultValue = "report",
            enums = "report,shorten,wrap",
            description =
                    "What becomes of a text that is too wide: it is refused, it is abbreviated and cut with a mark, or it runs on over rows and pages.")
    private Overflow overflow = Overflow.REPORT;

    @UriParam(label = "producer", description = Style.PAGE_TIME)
    private @Nullable Duration pageTime;

    @UriParam(
            label = "producer",
            description = "How many lines a page of a text may have. By default 11 fields, or the grid's 16 rows.")
    private @Nullable Integer lineCount;

    @UriParam(label = "producer", description = Style.ABBREVIATIONS)
    private @Nullable String abbreviations;

    public GtdEndpoint(String uri, GtdComponent component) {
        super(uri, component, TYPE);
    }

    @Override
    protected void validate() {
        super.validate();
        Check.optional("lineCount", lineCount, 1, mode == Mode.GRID ? Gtd.ROWS : Gtd.FIELDS);
        Typesetter typesetter = typesetter();
        fallback(text -> typesetter.set(text, null));
    }

    @Override
    protected Settings settings() {
        return super.settings()
                .with(
                        GtdSettings.CHARSET,
                        charset == null ? null : resolveCharset().name());
    }

    @Internal
    @Override
    protected List<Setting<?>> storedSettings() {
        return List.of(GtdSettings.CHARSET);
    }

    @Override
    public LineSettings lineSettings() {
        return LineSettings.of(9600, "8N1");
    }

    @Override
    public SimulatedTextDisplay createSimulator(int address) {
        return new SimulatedTextDisplay(resolveCharset());
    }

    @Override
    public Dissector<?> createDissector() {
        return new GtdDissector(characters());
    }

    /** The two commands that the display answers change its text or its clock. */
    @Override
    public @Nullable GtdCommand harmlessCommand() {
        return null;
    }

    @Internal
    @Override
    public SurveyGuide surveyGuide() {
        return new GtdSurvey();
    }

    @Internal
    @Override
    protected GtdDriver createDriver(Device device) {
        return new GtdDriver(device);
    }

    @Internal
    @Override
    protected Task show(String text, Message message, GtdDriver driver, Settings settings) {
        Typesetter typesetter = typesetter();
        // A bridge queues all its messages, so there only the other options ask for keeping.
        boolean unawaited =
                getWaitFor() != WaitFor.DELIVERED && message.getExchange().getProperty(Handover.PROPERTY) == null;
        if (keepsEveryText()
                || unawaited
                || KEEPING_HEADERS.stream().anyMatch(header -> message.getHeader(header) != null)) {
            Table table = message.getExchange().getProperty(Table.PROPERTY, Table.class);
            return state(text, message, driver, any -> typesetter.set(any, table));
        }
        return Task.sequence(typesetter.commands(text).stream()
                .map(command -> driver.task(command, settings))
                .toList());
    }

    @Internal
    @Override
    protected List<GtdCommand> commandsFor(String text, Message message) {
        return List.copyOf(typesetter().commands(text));
    }

    /** A display may be set up to clear its text by itself, so a text is kept only where the route asks for more. */
    @Internal
    @Override
    public boolean keepsEveryText() {
        // The Kamelet cannot leave fallbackText out, and passes an empty one.
        return !Objects.requireNonNullElse(getFallbackText(), "").isEmpty()
                || overflow != Overflow.REPORT
                || Stream.of(getLayer(), getValidFor(), getRefreshInterval(), columns, pageTime)
                        .anyMatch(Objects::nonNull);
    }

    @Override
    protected GtdCommand prepare(GtdCommand command) {
        CharacterSet characters = characters();
        return command.mapText(text -> characters.fit(text, getUnmappable()));
    }

    private Typesetter typesetter() {
        boolean auto = Column.isAuto(columns);
        Style style = new Style(
                overflow,
                pageTime,
                Column.Align.LEFT,
                columns == null || auto ? List.of() : Typesetter.columns(columns),
                auto,
                OptionList.split(abbreviations),
                getUnmappable());
        return new Typesetter(mode == Mode.GRID, style, lineCount, characters());
    }

    private CharacterSet characters() {
        return CharacterSet.of(resolveCharset());
    }

    private Charset resolveCharset() {
        try {
            return charset == null ? StandardCharsets.US_ASCII : Charset.forName(charset);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "charset " + Names.quote(String.valueOf(charset)) + " is unknown; try IBM437 or ISO-8859-1", e);
        }
    }

    public Mode getMode() {
        return mode;
    }

    public void setMode(Mode mode) {
        this.mode = mode;
    }

    public @Nullable String getColumns() {
        return columns;
    }

    public void setColumns(@Nullable String columns) {
        this.columns = columns;
    }

    public @Nullable String getCharset() {
        return charset;
    }

    public void setCharset(@Nullable String charset) {
        this.charset = charset;
    }

    public Overflow getOverflow() {
        return overflow;
    }

    public void setOverflow(Overflow overflow) {
        this.overflow = overflow;
    }

    public @Nullable Duration getPageTime() {
        return pageTime;
    }

    public void setPageTime(@Nullable Duration pageTime) {
        this.pageTime = pageTime;
    }

    public @Nullable Integer getLineCount() {
        return lineCount;
    }

    public void setLineCount(@Nullable Integer lineCount) {
        this.lineCount = lineCount;
    }

    public @Nullable String getAbbreviations() {
        return abbreviations;
    }

    public void setAbbreviations(@Nullable String abbreviations) {
        this.abbreviations = abbreviations;
    }
}
