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
 * @param area the last line only if that is the area of them all
 */
@Internal
public record Cover(List<Notice> notices, @Nullable Instant until, Notice.Area area) {
    Cover(List<Notice> notices, @Nullable Instant until) {
        this(
                notices,
                until,
                notices.stream().allMatch(notice -> notice.area() == Notice.Area.LAST_LINE)
                        ? Notice.Area.LAST_LINE
                        : Notice.Area.PAGE);
    }

    public Cover asPages() {
        return new Cover(notices, until, Notice.Area.PAGE);
    }
}
