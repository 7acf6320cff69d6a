package io.github.camelserial.gcu;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.Headers;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.gcu.driver.CharacterTable;
import io.github.camelserial.gcu.driver.Columns;
import io.github.camelserial.gcu.driver.GcuDriver;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.driver.Typesetter;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.Message;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** The part of {@link GcuEndpoint} that sets a text: where it goes on the sign, and in which characters. */
public abstract class GcuTextEndpoint extends LayeredEndpoint<GcuCommand, GcuDriver> {
    @UriParam(label = "producer", defaultValue = "0", description = "The page of a text, 0 to 9.")
    private @Nullable Integer page;

    @UriParam(
            label = "producer",
            description = "The one line that a text is for, from 0. Without it, a text is the whole page.")
    private @Nullable Integer line;

    @UriParam(
            label = "producer",
            defaultValue = "left",
            enums = "left,right,center,scroll",
            description = "Where a text sits in its line or column.")
    private Align align = Align.LEFT;

    @UriParam(
            label = "producer",
            description = "The pixel columns of a row's tab-separated cells, such as 0-23,28-150,154-191:right.")
    private @Nullable String columns;

    @UriParam(
            label = "producer",
            defaultValue = "true",
            description = "Whether a text brings its page into view. A page sequence that includes the page stays.")
    private boolean show = true;

    @UriParam(
            defaultValue = "192",
            description =
                    "The sign's width in pixels, for right-aligned or running text without columns, and for a simulated sign.")
    private int width = SimulatedSign.DEFAULT_WIDTH;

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
        Check.range("width", width, 6, 0xFFFF);
        Typesetter typesetter = typesetter(settings());
        fallback(text -> typesetter.set(RichText.of(text), 0, line, Set.of()));
    }

    @Override
    protected Settings settings() {
        return super.settings()
                .with(GcuSettings.CHARSET, charset)
                .with(GcuSettings.SYMBOLS, symbols)
                .with(GcuSettings.UNMAPPABLE, getUnmappable())
                .with(GcuSettings.WIDTH, width == SimulatedSign.DEFAULT_WIDTH ? null : width);
    }

    @Internal
    @Override
    protected Task show(String text, Message message, GcuDriver driver, Settings settings) {
        return showFormatted(RichText.of(text), message, driver, settings);
    }

    @Internal
    @Override
    protected boolean isFormatted(@Nullable Object body) {
        return FormattedBodies.isOne(body);
    }

    @Internal
    @Override
    protected Task showFormatted(Object body, Message message, GcuDriver driver, Settings settings) {
        int target = Objects.requireNonNullElse(Headers.number(page, message, GcuConstants.PAGE), 0);
        Integer only = Headers.number(line, message, GcuConstants.LINE);
        Typesetter typesetter = typesetter(settings);
        Draft<GcuCommand> draft = new Draft<>(
                typesetter.set(FormattedBodies.read(body), target, only, Headers.numbers(message, GcuConstants.BLINK)),
                fallback(text -> typesetter.set(RichText.of(text), target, only, Set.of())),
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

    private Typesetter typesetter(Settings settings) {
        Columns cells = columns == null ? null : Columns.parse(columns, align);
        return new Typesetter(align, width, cells, CharacterTable.of(settings), getUnmappable());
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
        return width;
    }

    public void setWidth(int width) {
        this.width = width;
    }
}
