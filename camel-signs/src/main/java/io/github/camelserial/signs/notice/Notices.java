package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All notices, in the order in which they were posted. Immutable. */
@Internal
public final class Notices {

    /** The most notices of one network. */
    public static final int MOST = 1000;

    public static final Notices NONE = new Notices(List.of());

    private final List<Entry> entries;

    private record Entry(Notice notice, Selector selector, WeeklyHours hours) {}

    /** A notice that shows now, until that instant or else for good. */
    @Internal
    public record Active(
            Notice notice, Selector selector, @Nullable Instant until) {}

    private Notices(List<Entry> entries) {
        this.entries = entries;
    }

    public List<Notice> list() {
        return entries.stream().map(Entry::notice).toList();
    }

    /** With that notice in place of any of its id. One that is posted again as it was keeps its place. */
    public Notices with(Notice notice) {
        if (entries.stream().anyMatch(entry -> entry.notice.equals(notice))) {
            return this;
        }
        List<Entry> all = new ArrayList<>(without(notice.id()).entries);
        if (all.size() >= MOST) {
            throw new IllegalArgumentException(
                    "the network has " + MOST + " notices, which is the limit; withdraw some");
        }
        all.add(new Entry(notice, Selector.parse(notice.to()), WeeklyHours.parse(notice.days(), notice.hours())));
        return new Notices(all);
    }

    public Notices without(String id) {
        return only(notice -> !notice.id().equals(id));
    }

    /** Without those that had ended by then. */
    public Notices after(Instant moment) {
        return only(notice -> notice.until() == null || notice.until().isAfter(moment));
    }

    /** Those that show at that moment. */
    public List<Active> at(Instant moment) {
        List<Active> active = new ArrayList<>();
        for (Entry entry : entries) {
            Notice notice = entry.notice;
            Instant until = notice.until();
            if ((notice.from() != null && moment.isBefore(notice.from()))
                    || (until != null && !moment.isBefore(until))) {
                continue;
            }
            if (notice.days() == null && notice.hours() == null) {
                active.add(new Active(notice, entry.selector, until));
            } else {
                entry.hours
                        .end(moment, Objects.requireNonNullElse(notice.zone(), ZoneOffset.UTC))
                        .ifPresent(end -> active.add(new Active(
                                notice, entry.selector, until != null && until.isBefore(end) ? until : end)));
            }
        }
        return active;
    }

    /** Whether the notice shows at any time from that moment on. Its days and hours repeat each week, and begin on a whole minute. */
    public static boolean everShows(Notice notice, Instant moment) {
        Notices alone = NONE.with(notice);
        Instant start = notice.from() != null && notice.from().isAfter(moment) ? notice.from() : moment;
        return Stream.iterate(
                        start, time -> time.truncatedTo(ChronoUnit.MINUTES).plusSeconds(60))
                .limit(Duration.ofDays(15).toMinutes())
                .anyMatch(time -> !alone.at(time).isEmpty());
    }

    /** What covers a sign, by layer. This is the whole rule: it depends on nothing but its arguments. */
    public static SortedMap<Integer, Cover> covers(Target sign, List<Active> active) {
        SortedMap<Integer, List<Active>> byLayer = new TreeMap<>();
        for (Active each : active) {
            if (each.selector.selects(sign)) {
                byLayer.computeIfAbsent(each.notice.layer(), layer -> new ArrayList<>())
                        .add(each);
            }
        }
        SortedMap<Integer, Cover> covers = new TreeMap<>();
        byLayer.forEach((layer, all) -> covers.put(
                layer,
                new Cover(
                        all.stream().map(Active::notice).toList(),
                        all.stream().anyMatch(each -> each.until == null)
                                ? null
                                : Collections.max(all.stream()
                                        .map(each -> Objects.requireNonNull(each.until))
                                        .toList()))));
        return covers;
    }

    private Notices only(Predicate<Notice> test) {
        List<Entry> kept =
                entries.stream().filter(entry -> test.test(entry.notice)).toList();
        return kept.size() == entries.size() ? this : new Notices(kept);
    }
}
