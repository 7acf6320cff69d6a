package io.github.camelserial.board;

import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.timetable.SourceFormat;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.gtfs.StopException;
import io.github.camelserial.timetable.model.Notes;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;

/** All signs, with their source read and checked before any port opens. */
final class Station implements AutoCloseable {

    private final List<Sign> signs = new ArrayList<>();
    private final DemoFeed demo = new DemoFeed();

    /** A timetable that is out of date is refused. A SIRI server that is down is waited for, unless the run is short. */
    void open(CamelContext camel, StationPlan plan, Options options, Consumer<String> notes) throws IOException {
        TimetableComponent timetable = camel.getComponent("timetable", TimetableComponent.class);
        timetable.useNotes(Notes.lines(notes));
        if (options.once) {
            timetable.useClock(InstantSource.fixed(Instant.now()));
        }
        Sources sources = plan.sources();
        String siri = sources.siri();
        String gtfs = sources.gtfs();
        String source =
                siri != null ? siri : gtfs != null ? gtfs : demo.timetable().toString();
        SourceOptions shared = sourceOptions(plan, options);
        plan.signs().forEach(sign -> signs.add(new Sign(sign, timetable, source, shared, notes)));
        for (Sign sign : signs) {
            try {
                sign.open();
            } catch (StopException e) {
                throw plan.locate(e);
            }
            sign.board()
                    .problem()
                    .filter(problem -> siri == null || options.once)
                    .ifPresent(problem -> {
                        throw new IllegalArgumentException(problem);
                    });
        }
    }

    List<Sign> signs() {
        return signs;
    }

    private SourceOptions sourceOptions(StationPlan plan, Options options) throws IOException {
        Sources sources = plan.sources();
        boolean siri = sources.siri() != null;
        SourceOptions shared = new SourceOptions();
        shared.setFormat(siri ? SourceFormat.SIRI : SourceFormat.GTFS);
        shared.setRealtime(OptionList.join(
                options.isDemo() && sources.realtime().isEmpty()
                        ? List.of(demo.delays().toString())
                        : sources.realtime()));
        shared.setSecretHeaders(OptionList.join(siri ? sources.liveHeaders() : sources.gtfsHeaders()));
        shared.setRealtimeSecretHeaders(OptionList.join(sources.liveHeaders()));
        sources.ofSiri()
                .forEach((key, value) ->
                        Objects.requireNonNull(Sources.SIRI_KEYS.get(key)).accept(shared, value));
        shared.setAt(options.at == null ? null : options.at.toString());
        Optional.ofNullable(plan.state())
                .ifPresent(state -> shared.setCache(state.resolve("timetables").toString()));
        return shared;
    }

    @Override
    public void close() throws IOException {
        signs.forEach(Sign::close);
        demo.close();
    }
}
