package io.github.camelserial.gcu;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.endpoint.WaitFor;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.survey.FontGauge;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.gcu.driver.CharacterTable;
import io.github.camelserial.gcu.driver.DinLink;
import io.github.camelserial.gcu.driver.GcuDriver;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.GcuEvent;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Mis1;
import io.github.camelserial.gcu.protocol.ReadConfiguration;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
public class GcuEndpoint extends GcuTextEndpoint {
    private static final DeviceType<GcuCommand> TYPE = new DeviceType<>("Gcu", GcuCommand.class, GcuEvent.class);

    @UriParam(name = "timeout", defaultValue = "300ms", description = TIMEOUT_TEXT)
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable Duration timeoutInCatalog;

    @UriParam(
            description =
                    "The sign's number of lines. By default the sign is asked, and 8 is assumed if it does not say.")
    private @Nullable Integer lines;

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
            description =
                    "How often the sign's lines are read back in idle time, to mend what differs. By default never.")
    private @Nullable Duration verifyInterval;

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
        Check.optional("lines", lines, 1, 255);
        Check.optional("simulatedLines", simulatedLines, 1, 255);
        Check.optional("group", group, 0, 255);
        Check.optional("broadcastAddress", broadcastAddress, 0, Mis1.LAST_ADDRESS);
        Check.optionalTime("pollInterval", pollInterval);
        Check.optionalTime("verifyInterval", verifyInterval);
        validateText(lines);
        if (Boolean.FALSE.equals(acknowledge) && verifyInterval != null && !verifyInterval.isZero()) {
            throw new IllegalArgumentException("verifyInterval needs answers, which acknowledge=false rules out");
        }
        if (hostTimeout != null) {
            Telegrams.checkHostTimeout(hostTimeout);
        }
        if (Boolean.FALSE.equals(acknowledge) && Links.of(link) instanceof DinLink din && din.confirms()) {
            throw new IllegalArgumentException(
                    "link " + din + " cannot work with acknowledge=false; din-a needs no answers");
        }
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
        if (Boolean.FALSE.equals(acknowledge) && !wantsHostEvents()) {
            throw new IllegalArgumentException(
                    "a sign with acknowledge=false never speaks, so it has no events but for events=shown and completed");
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
                .with(GcuSettings.VERIFY_INTERVAL, verifyInterval)
                .with(GcuSettings.SIMULATED_LINES, simulatedLines)
                .with(Setting.POLL_INTERVAL, pollInterval);
    }

    @Internal
    @Override
    protected List<Setting<?>> storedSettings() {
        return GcuSettings.STORED;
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
        return createSimulator(address, settings());
    }

    @Internal
    @Override
    protected SimulatedSign createSimulator(int address, Settings stored) {
        return Links.simulateSign(Links.of(link), address, stored);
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
    public SurveyGuide surveyGuide() {
        return new GcuSurvey();
    }

    @Internal
    @Override
    public FontGauge fontGauge() {
        if (getAddress() == null
                ? !isAloneOnLine()
                : addressRange().parse(getAddress()).contains(DeviceId.BROADCAST)) {
            throw new IllegalArgumentException(
                    "a font is measured on one sign, so the URI needs its address, such as address=3");
        }
        // With these, the driver would write to the sign by itself, or take the reports that are waited for.
        hostTimeout = null;
        verifyInterval = null;
        pollInterval = Duration.ZERO;
        setRefreshInterval(Duration.ZERO);
        setOperation(null);
        setValidFor(null);
        setFallbackText(null);
        setLayer(null);
        setWaitFor(WaitFor.DELIVERED);
        setJson(false);
        return new FontMeasurement(
                this, CharacterTable.of(settings()).characters(), !Boolean.FALSE.equals(acknowledge));
    }

    @Internal
    @Override
    protected GcuDriver createDriver(Device device) {
        return new GcuDriver(device, Links.of(link));
    }

    /** The driver fits texts, since it knows the sign's own characters. Compiled subclasses link to this signature. */
    @Override
    protected GcuCommand prepare(GcuCommand command) {
        return command;
    }

    @Override
    protected Map<String, Object> fieldDefaults(Message message) {
        Map<String, Object> defaults = new HashMap<>(super.fieldDefaults(message));
        defaults.compute("hostTimeout", (field, none) -> hostTimeout);
        return defaults;
    }

    public @Nullable Duration getHostTimeout() {
        return hostTimeout;
    }

    public void setHostTimeout(@Nullable Duration hostTimeout) {
        this.hostTimeout = hostTimeout;
    }

    public @Nullable Duration getVerifyInterval() {
        return verifyInterval;
    }

    public void setVerifyInterval(@Nullable Duration verifyInterval) {
        this.verifyInterval = verifyInterval;
    }

    public @Nullable Integer getLines() {
        return lines;
    }

    public void setLines(@Nullable Integer lines) {
        this.lines = lines;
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
