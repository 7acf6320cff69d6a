package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.timetable.SourceFormat;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.siri.RequestStyle;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * @param at the local time at which the timetable's clock starts; null for the true time
 */
@Internal
public record Sources(
        @Nullable String gtfs,
        @Nullable String siri,
        List<String> realtime,
        Map<String, String> ofSiri,
        List<String> liveHeaders,
        List<String> gtfsHeaders,
        @Nullable String at) {

    public static final Sources NONE = new Sources(null, null, List.of(), Map.of(), List.of(), List.of(), null);

    /** The setter of each option for SIRI. */
    static final Map<String, BiConsumer<SourceOptions, String>> SIRI_KEYS = Map.of(
            "timeZone", SourceOptions::setTimeZone,
            "request", (options, text) -> options.setRequest(Names.parse("request", RequestStyle.class, text)),
            "requestorRef", SourceOptions::setRequestorRef,
            "names", SourceOptions::setNames);

    /** These sources, with those of a file where they state nothing. A file's keys go only to the file's servers. */
    public Sources over(Sources file) {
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
                own || !gtfsHeaders.isEmpty() ? gtfsHeaders : file.gtfsHeaders,
                at);
    }

    /** The timetable or the SIRI source; null if there is neither. */
    public @Nullable String source() {
        return siri != null ? siri : gtfs;
    }

    /** The options of a {@code timetable} endpoint. A timetable from a URL is kept in the {@code state} folder, if there is one. */
    public SourceOptions options(@Nullable Path state) {
        SourceOptions options = new SourceOptions();
        options.setFormat(siri != null ? SourceFormat.SIRI : SourceFormat.GTFS);
        options.setRealtime(OptionList.join(realtime));
        options.setSecretHeaders(OptionList.join(siri != null ? liveHeaders : gtfsHeaders));
        options.setRealtimeSecretHeaders(OptionList.join(liveHeaders));
        ofSiri.forEach(
                (key, value) -> Objects.requireNonNull(SIRI_KEYS.get(key)).accept(options, value));
        options.setAt(at);
        options.setCache(state == null ? null : state.resolve("timetables").toString());
        return options;
    }

    /** Without the URLs and headers, which may hold keys. */
    @Override
    public String toString() {
        return siri != null ? "SIRI" : "GTFS";
    }
}
