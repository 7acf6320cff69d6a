package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a command line states, which wins over the top of the file.
 *
 * @param font the location of a font file, or null
 * @param lastResort the timetable for a file that names none, or null
 * @param usualState the state folder for a file that names none, or null
 */
@Internal
public record Overrides(
        Look look,
        @Nullable String font,
        Sources sources,
        @Nullable Path state,
        @Nullable String lastResort,
        @Nullable Path usualState,
        @Nullable String database) {
    public static final Overrides NONE = of(null, null, null);

    /** Only the local time at which the timetable's clock starts, a state folder to fall back on, and a database. */
    public static Overrides of(@Nullable String time, @Nullable Path usualState, @Nullable String database) {
        return new Overrides(
                Look.USUAL,
                null,
                new Sources(null, null, List.of(), Map.of(), List.of(), List.of(), time),
                null,
                null,
                usualState,
                database);
    }
}
