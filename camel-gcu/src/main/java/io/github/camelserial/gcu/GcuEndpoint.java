package io.github.camelserial.gcu;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.Headers;
import io.github.camelserial.common.endpoint.KeepingEndpoint;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.gcu.driver.Columns;
import io.github.camelserial.gcu.driver.DinLink;
import io.github.camelserial.gcu.driver.GcuDriver;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.driver.PageText;
import io.github.camelserial.gcu.driver.Typesetter;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.Category;
import org.apache.camel.Message;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** Shows text on AEG Geavision (GCU) passenger signs, and takes their reports. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "gcu",
        title = "GCU Sign",
        syntax = "gcu:bus",
        category = Category.IOT,
        headersClass = GcuConstants.class)
public class GcuEndpoint extends KeepingEndpoint<GcuCommand, GcuDriver> {
    private static final DeviceType<GcuCommand> TYPE = new DeviceType<>("Gcu", GcuCommand.class, GcuEvent.class);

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
            description =
                    "The sign's number of lines. By default the sign is asked, and 8 is assumed if it does not say.")
    private @Nullable Integer lines;

    @UriParam(
            defaultValue = "192",
            description =
                    "The sign's width in pixels, for right-aligned or running text without columns, and for a simulated sign.")
    private int width = SimulatedSign.DEFAULT_WIDTH;

    @UriParam(
            defaultValue = "mis1",
            enums = "mis1,din-a,din-c,din-d",
            description = "The link layer, or a bean that implements GcuLink. The DIN links are unconfirmed.")
    private Object link = "mis1";

    @UriParam(
            defaultValue = "true",
            description = "False for a sign that never answers: no polling, no queries, and the outcome SENT.")
    private @Nullable Boolean acknowledge;

    @UriParam(
            description =
                    "The byte ahead of each telegram, for signs that are switched to expect one. After a reset it is 16.")
    private @Nullable Integer group;

    @UriParam(description = "The address that all signs on link mis1 listen to, for address=all. It is not documented.")
    private @Nullable Integer broadcastAddress;

    @UriParam(defaultValue = "1s", description = "How often the sign is asked for its reports; 0 for never.")
    private @Nullable Duration pollInterval;

    @UriParam(
            description =
                    "Has the sign go blank by itself when the host has been gone that long, in steps of half a second. The driver feeds it with keep-alives.")
    private @Nullable Duration hostTimeout;

    @UriParam(
            label = "advanced",
            description = "The number of lines of a simulated sign. By default as lines says, or 8.")
    private @Nullable Integer simulatedLines;

    public GcuEndpoint(String uri, GcuComponent component) {
        super(uri, component, TYPE);
    }

    @Override
    protected void validate() {
        super.validate();
        Check.optional("page", page, 0, Telegrams.PAGES - 1);
        Check.optional("lines", lines, 1, 255);
        Check.optional("line", line, 0, lines == null ? 255 : lines - 1);
        Check.optional("simulatedLines", simulatedLines, 1, 255);
        Check.range("width", width, 6, 0xFFFF);
        Check.optional("group", group, 0, 255);
        Check.optional("broadcastAddress", broadcastAddress, 0, Mis1.LAST_ADDRESS);
        Check.optionalTime("pollInterval", pollInterval);
        validity(text -> typesetter().set(text, 0, line, Set.of()));
        typesetter();
        if (hostTimeout != null) {
            Telegrams.checkHostTimeout(hostTimeout);
        }
        if (Boolean.FALSE.equals(acknowledge) && Links.of(link) instanceof DinLink din && din.confirms()) {
            throw new IllegalArgumentException(
                    "link " + din + " cannot work with acknowledge=false; din-a needs no answers");
        }
        settings();
    }

    @Override
    protected @Nullable String defaultAddress() {
        return Links.of(link).isPointToPoint() ? "1" : null;
    }

    @Override
    protected void validateBroadcast() {
        Links.of(link).checkBroadcast(settings());
    }

    @Override
    protected void validateConsumer() {
        super.validateConsumer();
        if (Boolean.FALSE.equals(acknowledge)) {
            throw new IllegalArgumentException("a sign with acknowledge=false never speaks, so it has no events");
        }
    }

    @Override
    protected Settings settings() {
        return super.settings()
                .with(GcuSettings.LINK, Links.of(link))
                .with(GcuSettings.ACKNOWLEDGE, acknowledge)
                .with(GcuSettings.HOST_TIMEOUT, hostTimeout)
                .with(GcuSettings.LINES, lines)
                .with(GcuSettings.GROUP, group)
                .with(GcuSettings.BROADCAST_ADDRESS, broadcastAddress)
                .with(Setting.POLL_INTERVAL, pollInterval);
    }

    @Override
    public AddressRange addressRange() {
        return new AddressRange(Links.of(link).firstAddress(), Links.of(link).lastAddress());
    }

    @Override
    public LineSettings lineSettings() {
        return Links.of(link).lineSettings();
    }

    @Override
    public SimulatedSign createSimulator(int address) {
        int height = Objects.requireNonNullElse(
                simulatedLines, Objects.requireNonNullElse(lines, SimulatedSign.DEFAULT_LINES));
        SimulatedSign sign = new SimulatedSign(
                address,
                height,
                width,
                Links.simulate(Links.of(link), broadcastAddress, !Boolean.FALSE.equals(acknowledge)));
        if (group != null) {
            sign.expectGroup(group);
        }
        return sign;
    }

    @Override
    public Dissector<?> createDissector() {
        return Links.dissect(Links.of(link), group != null);
    }

    /** No query unless it must be, since the poll for its answer would take waiting reports from the sign. */
    @Override
    public GcuCommand harmlessCommand() {
        return Links.of(link).confirms() ? new KeepAlive() : new ReadConfiguration();
    }

    @Internal
    @Override
    protected GcuDriver createDriver(Device device) {
        return new GcuDriver(device, Links.of(link));
    }

    @Internal
    @Override
    protected Task show(String text, Message message, GcuDriver driver, Settings settings) {
        int target = Objects.requireNonNullElse(Headers.number(page, message, GcuConstants.PAGE), 0);
        Integer only = Headers.number(line, message, GcuConstants.LINE);
        Typesetter typesetter = typesetter();
        PageText content = typesetter.set(text, target, only, Headers.numbers(message, GcuConstants.BLINK));
        return driver.write(
                content,
                validity(fallback ->
                        typesetter.set(fallback, target, only, Set.of()).inPlaceOf(content)),
                settings);
    }

    @Override
    protected GcuCommand prepare(GcuCommand command) {
        return command instanceof Writing writing
                ? writing.withText(writing.text().fit(getUnmappable()))
                : command;
    }

    @Override
    protected Map<String, Object> fieldDefaults(Message message) {
        Map<String, Object> defaults = new HashMap<>(Map.of("align", align));
        defaults.compute("page", (field, none) -> Headers.number(page, message, GcuConstants.PAGE));
        defaults.compute("line", (field, none) -> Headers.number(line, message, GcuConstants.LINE));
        return defaults;
    }

    private Typesetter typesetter() {
        return new Typesetter(
                align, width, columns == null ? null : Columns.parse(columns, align), getUnmappable(), show);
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

    public @Nullable Duration getHostTimeout() {
        return hostTimeout;
    }

    public void setHostTimeout(@Nullable Duration hostTimeout) {
        this.hostTimeout = hostTimeout;
    }

    public boolean isShow() {
        return show;
    }

    public void setShow(boolean show) {
        this.show = show;
    }

    public @Nullable Integer getLines() {
        return lines;
    }

    public void setLines(@Nullable Integer lines) {
        this.lines = lines;
    }

    public int getWidth() {
        return width;
    }

    public void setWidth(int width) {
        this.width = width;
    }

    public Object getLink() {
        return link;
    }

    public void setLink(Object link) {
        this.link = link;
    }

    public @Nullable Boolean getAcknowledge() {
        return acknowledge;
    }

    public void setAcknowledge(@Nullable Boolean acknowledge) {
        this.acknowledge = acknowledge;
    }

    public @Nullable Integer getGroup() {
        return group;
    }

    public void setGroup(@Nullable Integer group) {
        this.group = group;
    }

    public @Nullable Integer getBroadcastAddress() {
        return broadcastAddress;
    }

    public void setBroadcastAddress(@Nullable Integer broadcastAddress) {
        this.broadcastAddress = broadcastAddress;
    }

    public @Nullable Duration getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(@Nullable Duration pollInterval) {
        this.pollInterval = pollInterval;
    }

    public @Nullable Integer getSimulatedLines() {
        return simulatedLines;
    }

    public void setSimulatedLines(@Nullable Integer simulatedLines) {
        this.simulatedLines = simulatedLines;
    }
}
