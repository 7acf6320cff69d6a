package io.github.camelserial.timetable;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.fetch.Location;
import io.github.camelserial.timetable.source.Board;
import io.github.camelserial.timetable.source.Order;
import java.io.IOException;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.PollingConsumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.EndpointServiceLocation;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** The next departures of a stop, from GTFS with GTFS-Realtime or from SIRI, as rows of text. */
@UriEndpoint(
        firstVersion = "1.1.0",
        scheme = "timetable",
        title = "Timetable",
        syntax = "timetable:source",
        category = Category.IOT,
        headersClass = TimetableConstants.class)
public class TimetableEndpoint extends DefaultEndpoint implements MultipleConsumersSupport, EndpointServiceLocation {

    @UriPath(description = "A GTFS zip file, folder or URL; with format=siri, a SIRI Stop Monitoring file or URL.")
    @Metadata(required = true)
    private String source = "";

    @UriParam
    private SourceOptions sourceOptions = new SourceOptions();

    @UriParam
    private BoardOptions boardOptions = new BoardOptions();

    private final TimetableComponent component;
    private volatile @Nullable Location server;

    public TimetableEndpoint(String uri, TimetableComponent component) {
        super(uri, component);
        this.component = component;
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        TimetableConsumer consumer = new TimetableConsumer(this, processor, component::watches);
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public Producer createProducer() {
        return new TimetableProducer(this);
    }

    @Override
    public PollingConsumer createPollingConsumer() {
        return new TimetablePollingConsumer(this);
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    /** False if all feeds are files. */
    @Override
    public boolean isRemote() {
        return server != null;
    }

    /** The server of the source, or else of the first live feed. Without path and query, which may hold a key. */
    @Override
    public @Nullable String getServiceUrl() {
        Location known = server;
        return known == null ? null : known.protocol() + "://" + known.label();
    }

    @Override
    public @Nullable String getServiceProtocol() {
        Location known = server;
        return known == null ? null : known.protocol();
    }

    /** Checks the options, and has the next reading of the source include this endpoint's stop. */
    @Internal
    public void announce() {
        newWriter();
        Order order = order();
        server = order.server().orElse(null);
        component.sources().announce(this, order);
    }

    /** Opens the endpoint's view of its source, which the caller closes. It may have to read the timetable. */
    @Internal
    public Board open() throws IOException {
        return component.sources().open(this, order());
    }

    PageWriter newWriter() {
        return new PageWriter(boardOptions, getCamelContext());
    }

    private Order order() {
        if (source.isBlank()) {
            throw new IllegalArgumentException("the source is missing, as in timetable:feed.zip?stop=Market Square");
        }
        return sourceOptions.order(
                source, boardOptions.query(), component.tls(sourceOptions.getSslContextParameters()));
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        announce();
    }

    @Override
    protected void doStop() throws Exception {
        component.withdraw(this);
        super.doStop();
    }

    public String getSource() {
        return source;
    }

    public void setSource(String source) {
        this.source = source;
    }

    public SourceOptions getSourceOptions() {
        return sourceOptions;
    }

    public void setSourceOptions(SourceOptions sourceOptions) {
        this.sourceOptions = sourceOptions;
    }

    public BoardOptions getBoardOptions() {
        return boardOptions;
    }

    public void setBoardOptions(BoardOptions boardOptions) {
        this.boardOptions = boardOptions;
    }
}
