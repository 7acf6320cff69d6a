package io.github.camelserial.signs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.NoticeFields;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Category;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** Runs a network of signs from its inventory, posts notices to them, and tells what they have shown. */
@UriEndpoint(
        firstVersion = "1.2.0",
        scheme = "signs",
        title = "Signs",
        syntax = "signs:file",
        category = Category.IOT,
        headersClass = SignsConstants.class)
public class SignsEndpoint extends DefaultEndpoint implements MultipleConsumersSupport {

    @UriPath(description = "The network's YAML file.")
    @Metadata(required = true)
    private String file = "";

    @UriParam(
            label = "producer",
            description =
                    "The notice's id. A notice with the same id replaces it, and an empty text withdraws it. By default it is made of to and layer.")
    private @Nullable String id;

    @UriParam(
            label = "producer",
            description =
                    "The signs: all, an id, tag:north, stop:ID or line:S1. Terms with commas add up, and with spaces all must hold.")
    private @Nullable String to;

    @UriParam(
            label = "producer",
            description = "The notice's layer, 1 to 9. A higher one covers lower ones. By default 5.")
    private @Nullable Integer layer;

    @UriParam(
            label = "producer",
            enums = "page,lastLine",
            description = "Whether the notice takes the whole page or only the last line. By default page.")
    private Notice.@Nullable Area area;

    @UriParam(
            label = "producer",
            description =
                    "When the notice begins, such as 2030-01-31T06:00. Without an offset it is in the network's zone. By default now.")
    private @Nullable String from;

    @UriParam(label = "producer", description = "When the notice ends. By default when it is withdrawn.")
    private @Nullable String until;

    @UriParam(label = "producer", description = "How long the notice holds, from its start.")
    private @Nullable Duration validFor;

    @UriParam(label = "producer", description = "The days on which the notice shows, such as mon-fri. By default all.")
    private @Nullable String days;

    @UriParam(
            label = "producer",
            description = "The hours in which the notice shows, such as 06:00-09:00. By default all.")
    private @Nullable String hours;

    @UriParam(
            label = "producer",
            enums = "post,withdraw,notices,signs,preview,history,availability,coverage,choices",
            description = "What to do. By default post.")
    private @Nullable Operation operation;

    @UriParam(label = "producer", description = "The id of the sign that history is asked about.")
    private @Nullable String sign;

    @UriParam(
            label = "consumer",
            description = "The events to emit, separated by commas. By default all, except shown.")
    private @Nullable String events;

    @UriParam(description = "Whether text bodies are read as JSON, and answers and events are written as JSON text.")
    private boolean json;

    @UriParam(
            label = "advanced",
            description =
                    "Starts the timetable's clock at this local time, to try a feed of another day. The first endpoint of a file decides it.")
    private @Nullable String timetableAt;

    @UriParam(
            label = "advanced",
            defaultValue = "true",
            description =
                    "Whether the network runs only on the node that the context's cluster service elects, if there is such a service. The first endpoint of a file decides it.")
    private boolean clustered = true;

    private final SignsComponent component;
    private volatile @Nullable NetworkHost host;

    public SignsEndpoint(String uri, SignsComponent component) {
        super(uri, component);
        this.component = component;
    }

    @Override
    public Producer createProducer() {
        return new SignsProducer(this);
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) throws Exception {
        SignsConsumer consumer = new SignsConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    /** The running network, for an application that serves it. */
    @Internal
    public Network network() {
        return host().network()
                .orElseThrow(() -> new RejectedExecutionException("this node is a standby, and does not run " + file));
    }

    @Internal
    public Standing standing() {
        return host().standing();
    }

    NetworkHost host() {
        return Optional.ofNullable(host)
                .orElseThrow(() -> new RejectedExecutionException("the endpoint of " + file + " is not started"));
    }

    /** The network, if it runs here. */
    @Internal
    public Optional<Network> findNetwork() {
        return Optional.ofNullable(host).flatMap(NetworkHost::network);
    }

    /** The name of its file without the ending, in letters that any broker or database takes. */
    @Internal
    public String networkName() {
        return networkName(Path.of(file));
    }

    @Internal
    public static String networkName(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "").replaceAll("[^\\w-]", "_");
    }

    /** Those of a message that the URI states. */
    Map<String, Object> fields() {
        Map<String, Object> fields = new HashMap<>();
        fields.compute("id", (name, none) -> id);
        fields.compute("to", (name, none) -> to);
        fields.compute("layer", (name, none) -> layer);
        fields.compute("area", (name, none) -> area);
        fields.compute("from", (name, none) -> from);
        fields.compute("until", (name, none) -> until);
        fields.compute("validFor", (name, none) -> validFor);
        fields.compute("days", (name, none) -> days);
        fields.compute("hours", (name, none) -> hours);
        fields.compute("operation", (name, none) -> operation);
        fields.compute("sign", (name, none) -> sign);
        return fields;
    }

    /** Refuses what would be wrong in any message. */
    void validate() {
        if (file.isBlank()) {
            throw new IllegalArgumentException("the file is missing, as in signs:network.yaml");
        }
        Map<String, Object> sample = new HashMap<>(Map.of("to", "all", "text", "text"));
        sample.putAll(fields());
        NoticeFields.read(sample, Instant.now(), () -> ZoneOffset.UTC);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        host = component.acquire(this);
    }

    @Override
    protected void doStop() throws Exception {
        host = null;
        component.release(this);
        super.doStop();
    }

    public String getFile() {
        return file;
    }

    public void setFile(String file) {
        this.file = file;
    }

    /** The notice's id. Camel derives this name from the option's, and names an endpoint by its URI. */
    @Override
    public @Nullable String getId() {
        return id;
    }

    public void setId(@Nullable String id) {
        this.id = id;
    }

    public @Nullable String getTo() {
        return to;
    }

    public void setTo(@Nullable String to) {
        this.to = to;
    }

    public @Nullable Integer getLayer() {
        return layer;
    }

    public void setLayer(@Nullable Integer layer) {
        this.layer = layer;
    }

    public Notice.@Nullable Area getArea() {
        return area;
    }

    public void setArea(Notice.@Nullable Area area) {
        this.area = area;
    }

    public @Nullable String getFrom() {
        return from;
    }

    public void setFrom(@Nullable String from) {
        this.from = from;
    }

    public @Nullable String getUntil() {
        return until;
    }

    public void setUntil(@Nullable String until) {
        this.until = until;
    }

    public @Nullable Duration getValidFor() {
        return validFor;
    }

    public void setValidFor(@Nullable Duration validFor) {
        this.validFor = validFor;
    }

    public @Nullable String getDays() {
        return days;
    }

    public void setDays(@Nullable String days) {
        this.days = days;
    }

    public @Nullable String getHours() {
        return hours;
    }

    public void setHours(@Nullable String hours) {
        this.hours = hours;
    }

    public @Nullable Operation getOperation() {
        return operation;
    }

    public void setOperation(@Nullable Operation operation) {
        this.operation = operation;
    }

    public @Nullable String getSign() {
        return sign;
    }

    public void setSign(@Nullable String sign) {
        this.sign = sign;
    }

    public @Nullable String getEvents() {
        return events;
    }

    public void setEvents(@Nullable String events) {
        this.events = events;
    }

    public boolean isJson() {
        return json;
    }

    public void setJson(boolean json) {
        this.json = json;
    }

    public @Nullable String getTimetableAt() {
        return timetableAt;
    }

    public void setTimetableAt(@Nullable String timetableAt) {
        this.timetableAt = timetableAt;
    }

    public boolean isClustered() {
        return clustered;
    }

    public void setClustered(boolean clustered) {
        this.clustered = clustered;
    }
}
