package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A sign as a {@link Selector} sees it. All names are in lower case.
 *
 * @param complete false while the timetable has yet to tell its stops and lines
 */
@Internal
public record Target(String id, Set<String> tags, Set<String> stops, Set<String> lines, boolean complete) {

    public static Target of(
            String id, Collection<String> tags, Collection<String> stops, Collection<String> lines, boolean complete) {
        return new Target(key(id), keys(tags), keys(stops), keys(lines), complete);
    }

    static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    Set<String> names(Selector.Kind kind) {
        return switch (kind) {
            case ID -> Set.of(id);
            case TAG -> tags;
            case STOP -> stops;
            case LINE -> lines;
        };
    }

    private static Set<String> keys(Collection<String> names) {
        return names.stream().map(Target::key).collect(Collectors.toUnmodifiableSet());
    }
}
