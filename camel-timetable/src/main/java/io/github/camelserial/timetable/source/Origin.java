package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.gtfs.Schedule;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Where a timetable comes from. It is read by one thread at a time. */
interface Origin {

    /** Reads a zip file or a folder, and throws an {@link IllegalArgumentException} if it will not do. */
    @Internal
    interface Reader {
        Schedule read(Path feed) throws IOException;
    }

    /** Reads the best version that there is. */
    Schedule read(Reader reader, Timing timing) throws IOException;

    /** Reads a newer version, or returns null if there is none. One that will not do fails for as long as it is there. */
    @Nullable
    Schedule readNewer(Reader reader, Timing timing) throws IOException;

    /** Where the version that was read last lies. Any thread may ask. */
    Path path() throws IOException;

    /** How long to wait before looking for a newer version. */
    Duration pause(Timing timing);

    static IllegalArgumentException tooLarge() {
        return new IllegalArgumentException("it does not fit the heap beside the old");
    }
}
