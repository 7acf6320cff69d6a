package io.github.camelserial.linax;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Device;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.endpoint.AddressRange;
import io.github.camelserial.common.endpoint.AddressedEndpoint;
import io.github.camelserial.common.endpoint.DeviceType;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.survey.SurveyGuide;
import io.github.camelserial.linax.driver.LinaxDriver;
import io.github.camelserial.linax.driver.LinaxSettings;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.Linax;
import io.github.camelserial.linax.protocol.LinaxCommand;
import io.github.camelserial.linax.protocol.LinaxDissector;
import io.github.camelserial.linax.protocol.LinaxEvent;
import io.github.camelserial.linax.protocol.LinaxQuery;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.SelfTest;
import io.github.camelserial.linax.protocol.Stamp;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.camel.Category;
import org.apache.camel.Message;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** Reads, sets up and prints on LINAX 4000M chart recorders. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "linax",
        title = "LINAX Recorder",
        syntax = "linax:bus",
        category = Category.IOT,
        headersClass = LinaxConstants.class)
public class LinaxEndpoint extends AddressedEndpoint<LinaxCommand, LinaxDriver> {
    private static final DeviceType<LinaxCommand> TYPE =
            new DeviceType<>("Linax", LinaxCommand.class, LinaxEvent.class);

    @UriParam(name = "timeout", defaultValue = "500ms", description = TIMEOUT_TEXT)
    @SuppressWarnings("unused") // Restates an inherited option for the catalog.
    private @Nullable Duration timeoutInCatalog;

    @UriParam(
            defaultValue = "0",
            description = "The host's own address on the line, from 0 to 126, which no recorder may have.")
    private @Nullable Integer hostAddress;

    @UriParam(
            label = "consumer",
            defaultValue = "1s",
            description = "How often values and status are read; 0 for never.")
    private @Nullable Duration pollInterval;

    @UriParam(
            label = "producer",
            defaultValue = "none",
            enums = "none,time,date,dateTime",
            description = "What is printed beside the first line of a text.")
    private Stamp stamp = Stamp.NONE;

    @UriParam(
            label = "producer",
            defaultValue = "2m",
            description = "How long each line may wait for room in the printer queue.")
    private @Nullable Duration printWait;

    @UriParam(
            label = "producer",
            description =
                    "Whether a restore only lists what it would change. All else that would change the recorder is refused.")
    private boolean dryRun;

    public LinaxEndpoint(String uri, LinaxComponent component) {
        super(uri, component, TYPE);
    }

    @Override
    protected void validate() {
        super.validate();
        Check.optional("hostAddress", hostAddress, 0, Linax.LAST_ADDRESS);
        if (getAddress() != null) {
            addressRange()
                    .parse(getAddress())
                    .forEach(address -> Linax.checkDistinct(address, Objects.requireNonNullElse(hostAddress, 0)));
        }
        Check.optionalTime("pollInterval", pollInterval);
        Check.optionalTime("printWait", printWait);
    }

    @Override
    protected Settings settings() {
        return super.settings()
                .with(LinaxSettings.HOST_ADDRESS, hostAddress)
                .with(LinaxSettings.PRINT_WAIT, printWait)
                .with(LinaxSettings.SERVICE, isAllowServiceOperations())
                .with(Setting.POLL_INTERVAL, pollInterval);
    }

    @Override
    public AddressRange addressRange() {
        return new AddressRange(0, Linax.LAST_ADDRESS);
    }

    @Override
    public LineSettings lineSettings() {
        return LineSettings.of(9600, "8E1");
    }

    @Override
    public SimulatedRecorder createSimulator(int address) {
        return new SimulatedRecorder(address);
    }

    @Override
    public Dissector<?> createDissector() {
        return new LinaxDissector();
    }

    @Override
    public SelfTest harmlessCommand() {
        return new SelfTest();
    }

    @Internal
    @Override
    public SurveyGuide surveyGuide() {
        return new LinaxSurvey();
    }

    @Internal
    @Override
    protected LinaxDriver createDriver(Device device) {
        return new LinaxDriver(device);
    }

    @Internal
    @Override
    protected Task show(String text, Message message, LinaxDriver driver, Settings settings) {
        return driver.task(commandFor(text, message), settings);
    }

    @Override
    protected LinaxCommand commandFor(String text, Message message) {
        if (text.contains('"' + Backup.FORMAT + '"')) {
            throw new IllegalArgumentException("the text is a backup, which is not printed; use operation=restore");
        }
        return prepare(new Print(text, stamp));
    }

    @Override
    protected List<Setting<?>> storedSettings() {
        return List.of(LinaxSettings.HOST_ADDRESS, LinaxSettings.PRINT_WAIT, LinaxSettings.SERVICE);
    }

    @Override
    protected LinaxCommand prepare(LinaxCommand command) {
        if (dryRun && command instanceof Restore restore) {
            return new Restore(restore.backup(), true);
        } else if (dryRun && !(command instanceof LinaxQuery)) {
            throw new IllegalArgumentException("with dryRun=true, " + Names.of(command.getClass()) + " is not sent");
        } else if (command instanceof Print print) {
            return new Print(
                    print.text()
                            .lines()
                            .map(line -> Linax.CHARACTERS.fit(line, getUnmappable()) + "\n")
                            .collect(Collectors.joining()),
                    print.stamp());
        }
        return command;
    }

    @Override
    protected Map<String, Object> fieldDefaults(Message message) {
        return Map.of("stamp", stamp);
    }

    /** With the operation restore, the body may be the backup itself. */
    @Override
    protected @Nullable LinaxCommand recognize(Message message, @Nullable String operation) {
        return Names.of(Restore.class).equals(operation) ? BackupBodies.read(message) : null;
    }

    public @Nullable Integer getHostAddress() {
        return hostAddress;
    }

    public void setHostAddress(@Nullable Integer hostAddress) {
        this.hostAddress = hostAddress;
    }

    public @Nullable Duration getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(@Nullable Duration pollInterval) {
        this.pollInterval = pollInterval;
    }

    public Stamp getStamp() {
        return stamp;
    }

    public void setStamp(Stamp stamp) {
        this.stamp = stamp;
    }

    public @Nullable Duration getPrintWait() {
        return printWait;
    }

    public void setPrintWait(@Nullable Duration printWait) {
        this.printWait = printWait;
    }

    public boolean isDryRun() {
        return dryRun;
    }

    public void setDryRun(boolean dryRun) {
        this.dryRun = dryRun;
    }
}
