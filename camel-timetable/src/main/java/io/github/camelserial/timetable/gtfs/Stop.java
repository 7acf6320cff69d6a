package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;

/** A stop, a platform or a station. What the feed does not say is empty. */
@Internal
public record Stop(String id, String name, String parent, String platform, Text label) {
    public Stop(String id, String name, String parent, String platform) {
        this(id, name, parent, platform, new Text("stop_name", id, name));
    }

    /** A stop of which only the id is known. */
    public static Stop unlisted(String id) {
        return new Stop(id, "", "", "");
    }

    /** The id of its station, or its own if it belongs to none. */
    public String station() {
        return parent.isEmpty() ? id : parent;
    }
}
