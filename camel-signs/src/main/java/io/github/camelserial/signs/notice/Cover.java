package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the notices of one layer come to on one sign.
 *
 * @param notices those that take turns, the one that was posted first ahead
 * @param until when the last of them ends; null if one goes on until it is withdrawn
 */
@Internal
public record Cover(List<Notice> notices, @Nullable Instant until) {

    /** Notices for the last line take their turn as pages, if their layer also has one for the page. */
    public Notice.Area area() {
        return notices.stream().allMatch(notice -> notice.area() == Notice.Area.LAST_LINE)
                ? Notice.Area.LAST_LINE
                : Notice.Area.PAGE;
    }
}
