package io.github.camelserial.timetable.siri;

import io.github.camelserial.timetable.gtfs.Route;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.model.Labels;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a visit's line and stops: the server's own, or else those that a GTFS feed has for its references. */
final class VisitNames {

    private final @Nullable Schedule feed;
    private final String language;

    /** Whether the server refers to stops by their {@code stop_code}, as that of Israel does. A number may be both. */
    private final boolean byCode;

    VisitNames(@Nullable Schedule feed, String language, List<StopVisit> visits) {
        this.feed = feed;
        this.language = language;
        byCode = feed != null
                && visits.stream()
                                .flatMap(visit -> Stream.of(
                                        visit.stopId(), visit.destination().ref()))
                                .mapToInt(
                                        ref -> Boolean.compare(feed.stopWithCode(ref) != null, feed.stop(ref) != null))
                                .sum()
                        > 0;
    }

    String line(StopVisit visit) {
        return Labels.firstGiven(
                visit.line().name().in(language, ""),
                translated(route(visit).name()),
                visit.line().ref());
    }

    String origin(StopVisit visit) {
        return stop(visit.origin());
    }

    String destination(StopVisit visit) {
        return stop(visit.destination());
    }

    Route route(StopVisit visit) {
        Route route = feed == null ? null : feed.route(visit.line().ref());
        return route != null ? route : Route.unlisted(visit.line().ref());
    }

    private String stop(StopVisit.Named stop) {
        String own = stop.name().in(language, "");
        if (!own.isEmpty() || feed == null) {
            return own;
        }
        Stop coded = feed.stopWithCode(stop.ref());
        Stop found = coded != null && (byCode || feed.stop(stop.ref()) == null) ? coded : feed.anyStop(stop.ref());
        return translated(found.label());
    }

    private String translated(Text text) {
        return feed == null ? "" : feed.translate(text, language);
    }
}
