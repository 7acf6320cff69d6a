package io.github.camelserial.gcu;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.FontOption;
import io.github.camelserial.common.endpoint.Headers;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.Overflow;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.gcu.driver.CharacterTable;
import io.github.camelserial.gcu.driver.GcuDriver;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.driver.Trial;
import io.github.camelserial.gcu.driver.Typesetter;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.Message;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The part of {@link GcuEndpoint} that sets a text: where it goes on the sign, and in which characters. */
public abstract class GcuTextEndpoint extends LayeredEndpoint<GcuCommand, GcuDriver> {
    private static final Logger LOG = LoggerFactory.getLogger(GcuTextEndpoint.class);

    @UriParam(label = "producer", defaultValue = "0", description = "The page of a text, 0 to 9.")
    private @Nullable Integer page;

    @UriParam(
            label = "producer",
            description = "The line that a text is for, from 0. Without it and lineCount, a text is the whole page.")
    private @Nullable Integer line;

    @UriParam(
            label = "producer",
            description = "How many lines a text is for, from line down. By default one, with line.")
    private @Nullable Integer lineCount;

    @UriParam(
            label = "producer",
            defaultValue = "report",
            enums = "report,shorten,wrap",
            description =
                    "What becomes of a text that is too wide: the sign cuts it and reports that, it is abbreviated and cut with a mark, or it runs on over lines and pages.")
    private Overflow overflow = Overflow.REPORT;

    @UriParam(label = "producer", description = Style.PAGE_TIME)
    private @Nullable Duration pageTime;

    @UriParam(label = "producer", description = Style.ABBREVIATIONS)
    private @Nullable String abbreviations;

    @UriParam(
            description =
                    "The sign's font file, as serialctl measure prints it. By default a character counts as 6 pixels until the sign reports a text as too wide.")
    private @Nullable String font;

    private @Nullable Font readFont;

    @UriParam(
            label = "producer",
            defaultValue = "left",
            enums = "left,right,center,scroll",
            description = "Where a text sits in its line or column.")
    private Align align = Align.LEFT;

    @UriParam(
            label = "producer",
            description =
                    "The pixel columns of a row's tab-separated cells, such as 0-23,28-150,154-191:right, or auto to work them out from the font.")
    private @Nullable String columns;

    @UriParam(
            label = "producer",
            defaultValue = "true",
            description =
                    "Whether a text brings its page into view, unless a running page sequence includes that page. With false, the page in view stays; the text is not hidden if that is its page.")
    private boolean show = true;

    @UriParam(
            description =
                    "The sign's width in pixels, for fitting and aligning text, and for a simulated sign. By default 192, or as far as columns reaches.")
    private @Nullable Integer width;

    @UriParam(
            label = "advanced",
            description =
                    "The sign's character set, such as IBM850. By default code page 437 with the Geavision symbols.")
    private @Nullable String charset;

    @UriParam(
            label = "advanced",
            description =
                    "Characters that the sign has at other codes than its character set says, each as two hex digits, a colon and the character.")
    private @Nullable String symbols;

    GcuTextEndpoint(String uri, GcuComponent component, DeviceType<GcuCommand> type) {
        super(uri, component, type);
    }

    /** Checks these options for a sign of that many lines, if that is stated. */
    final void validateText(@Nullable Integer lines) {
        Check.optional("page", page, 0, Telegrams.PAGES - 1);
        Check.optional("line", line, 0, lines == null ? 255 : lines - 1);
        Check.optional(
                "lineCount",
                lineCount,
                1,
                Objects.requireNonNullElse(lines, 256) - Objects.requireNonNullElse(line, 0));
        Check.optional("width", width, 6, 0xFFFF);
        Typesetter typesetter = typesetter(settings());
        fallback(text -> typesetter.set(RichText.of(text), area(0, line, lineCount), Set.of(), null));
        int end =
                typesetter.style().columns().stream().mapToInt(Column::to).max().orElse(0);
        if (width != null && end >= width) {
            LOG.warn(
                    "{}: columns reaches pixel {}, but a sign with width={} ends at {}. What lies beyond cannot show",
                    this,
                    end,
                    width,
                    width - 1);
        }
    }

    @Override
    protected Settings settings() {
        if (font != null && readFont == null) {
            readFont = FontOption.read(getCamelContext(), font);
        }
        return super.settings()
                .with(GcuSettings.FONT, readFont)
                .with(GcuSettings.CHARSET, charset)
                .with(GcuSettings.SYMBOLS, symbols)
                .with(GcuSettings.UNMAPPABLE, getUnmappable())
                .with(GcuSettings.WIDTH, width);
    }

    @Internal
    @Override
    protected Task show(String text, Message message, GcuDriver driver, Settings settings) {
        return showFormatted(RichText.of(text), message, driver, settings);
    }

    @Internal
    @Override
    protected boolean isFormatted(@Nullable Object body) {
        return body instanceof Trial || FormattedBodies.isOne(body);
    }

    @Internal
    @Override
    protected Task showFormatted(Object body, Message message, GcuDriver driver, Settings settings) {
        if (body instanceof Trial trial) {
            return driver.trial(trial.field(), settings);
        }
        Typesetter.Area area = area(
                Objects.requireNonNullElse(Headers.number(page, message, GcuConstants.PAGE), 0),
                Headers.number(line, message, GcuConstants.LINE),
                Headers.number(lineCount, message, GcuConstants.LINE_COUNT));
        Typesetter typesetter = typesetter(settings);
        TextBlock<GcuCommand> block = typesetter.set(
                FormattedBodies.read(body),
                area,
                Headers.numbers(message, GcuConstants.BLINK),
                message.getExchange().getProperty(Table.PROPERTY, Table.class));
        Draft<GcuCommand> draft = new Draft<>(
                block,
                fallback(text -> typesetter.setFallback(text, area, block)),
                show,
                false,
                settings.find(GcuSettings.GROUP));
        return state(message, driver, draft);
    }

    @Override
    protected Map<String, Object> fieldDefaults(Message message) {
        Map<String, Object> defaults = new HashMap<>(Map.of("align", align));
        defaults.compute("page", (field, none) -> Headers.number(page, message, GcuConstants.PAGE));
        defaults.compute("line", (field, none) -> Headers.number(line, message, GcuConstants.LINE));
        return defaults;
    }

    private static Typesetter.Area area(int page, @Nullable Integer line, @Nullable Integer lineCount) {
        return lineCount == null
                ? new Typesetter.Area(page, line, 1)
                : new Typesetter.Area(page, Objects.requireNonNullElse(line, 0), lineCount);
    }

    private Typesetter typesetter(Settings settings) {
        boolean auto = Column.isAuto(columns);
        Style style = new Style(
                overflow,
                pageTime,
                Column.Align.valueOf(align.name()),
                columns == null || auto ? List.of() : Typesetter.columns(columns, align),
                auto,
                OptionList.split(abbreviations),
                getUnmappable());
        return new Typesetter(style, width, CharacterTable.of(settings));
    }

    public @Nullable Integer getPage() {
        return page;
    }

    public void setPage(@Nullable Integer page) {
        this.page = page;
    }

    public @Nullable Integer getLine() {
        return line;
    }

    public void setLine(@Nullable Integer line) {
        this.line = line;
    }

    public Align getAlign() {
        return align;
    }

    public void setAlign(Align align) {
        this.align = align;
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

    public @Nullable String getSymbols() {
        return symbols;
    }

    public void setSymbols(@Nullable String symbols) {
        this.symbols = symbols;
    }

    public boolean isShow() {
        return show;
    }

    public void setShow(boolean show) {
        this.show = show;
    }

    public int getWidth() {
        return Objects.requireNonNullElse(width, Typesetter.USUAL_WIDTH);
    }

    public void setWidth(int width) {
        this.width = width;
    }

    public @Nullable Integer getLineCount() {
        return lineCount;
    }

    public void setLineCount(@Nullable Integer lineCount) {
        this.lineCount = lineCount;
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

    public @Nullable String getAbbreviations() {
        return abbreviations;
    }

    public void setAbbreviations(@Nullable String abbreviations) {
        this.abbreviations = abbreviations;
    }

    public @Nullable String getFont() {
        return font;
    }

    public void setFont(@Nullable String font) {
        this.font = font;
        readFont = null;
    }
}
