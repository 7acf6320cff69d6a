package io.github.camelserial.board;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.siri.RequestStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where the departures come from. What is not stated is null or empty.
 *
 * @param gtfs a zip file, a folder or a URL
 * @param siri a file or a URL, in place of {@code gtfs}
 * @param ofSiri the options that only a SIRI source has, by their keys in {@code station.yaml}
 * @param liveHeaders for the live feeds and SIRI, each as {@code NAME:VALUE}
 * @param gtfsHeaders the same for the timetable
 */
record Sources(
        @Nullable String gtfs,
        @Nullable String siri,
        List<String> realtime,
        Map<String, String> ofSiri,
        List<String> liveHeaders,
        List<String> gtfsHeaders) {

    /** The setter of each option for SIRI. */
    static final Map<String, BiConsumer<SourceOptions, String>> SIRI_KEYS = Map.of(
            "timeZone", SourceOptions::setTimeZone,
            "request", (options, text) -> options.setRequest(Names.parse("request", RequestStyle.class, text)),
            "requestorRef", SourceOptions::setRequestorRef,
            "names", SourceOptions::setNames);

    /** These sources, with those of a file where they state nothing. A file's keys go only to the file's servers. */
    Sources over(Sources file) {
        boolean own = gtfs != null || siri != null;
        boolean ownLive = !realtime.isEmpty() || siri != null;
        Map<String, String> all = new HashMap<>(gtfs != null ? Map.of() : file.ofSiri);
        if (siri != null) {
            all.keySet().removeAll(List.of("request", "requestorRef"));
        }
        all.putAll(ofSiri);
        return new Sources(
                own ? gtfs : file.gtfs,
                own ? siri : file.siri,
                ownLive ? realtime : file.realtime,
                all,
                ownLive || !liveHeaders.isEmpty() ? liveHeaders : file.liveHeaders,
                own || !gtfsHeaders.isEmpty() ? gtfsHeaders : file.gtfsHeaders);
    }
}
