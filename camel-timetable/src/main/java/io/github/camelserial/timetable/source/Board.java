package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Listing;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One sign's view of its source, which is kept fresh until the view is closed. Safe to share between threads. */
@Internal
public interface Board extends AutoCloseable {

    /** Ends once live data has had its chance to be there for the first rows. */
    CompletableFuture<?> ready();

    /** What to show now, or null while nothing is known. The first call sets a clock with a stated start going. */
    @Nullable
    Listing listing();

    /** Whether a listing that it gave is still right. That is far quicker than making one. */
    boolean holds(Listing.Validity listing);

    /** Why there are no departures, if it is not that nothing leaves. */
    Optional<String> problem();

    /** One for each of the board's feeds that cannot be read now. It is the same object until that feed is back. */
    List<IOException> outages();

    /** The names of the lines at the stop, as far as they are known. */
    Set<String> lines();

    /** Reads the live data again, on this thread. */
    void refresh();

    @Override
    void close();
}
