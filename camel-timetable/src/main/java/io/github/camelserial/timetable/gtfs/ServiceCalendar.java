package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.message.Names;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The days on which some services run, and the first and last day of the whole feed. */
final class ServiceCalendar {
    private static final int ADDED = 1;
    private static final int REMOVED = 2;

    private final Map<String, Service> services = new HashMap<>();
    // A bit per service and day, since some feeds list every day of every service.
    private final Map<LocalDate, BitSet> added = new HashMap<>();
    private final Map<LocalDate, BitSet> removed = new HashMap<>();
    private final SortedSet<String> undefined;
    private LocalDate first = LocalDate.MAX;
    private LocalDate last = LocalDate.MIN;

    private record Service(int index, List<Weeks> weeks) {}

    private record Weeks(LocalDate start, LocalDate end, Set<DayOfWeek> days) {
        boolean include(LocalDate day) {
            return !day.isBefore(start) && !day.isAfter(end) && days.contains(day.getDayOfWeek());
        }
    }

    ServiceCalendar(Set<String> serviceIds, Tables tables) {
        undefined = new TreeSet<>(serviceIds);
        serviceIds.forEach(id -> services.put(id, new Service(services.size(), new ArrayList<>(1))));
        tables.readIfPresent("calendar.txt", List.of("service_id", "start_date", "end_date"), this::addWeeks);
        tables.readIfPresent("calendar_dates.txt", List.of("service_id", "date", "exception_type"), this::addDate);
        if (first.isAfter(last)) {
            throw new IllegalArgumentException("the feed has no days of service in calendar.txt or calendar_dates.txt");
        }
        if (!undefined.isEmpty()) {
            tables.warn(
                    "trips.txt",
                    "names services that are in no calendar, such as " + Names.quote(undefined.first())
                            + "; their trips are left out");
        }
    }

    boolean runs(String serviceId, LocalDate day) {
        Service service = services.get(serviceId);
        return service != null
                && !isListed(removed, day, service)
                && (isListed(added, day, service) || service.weeks().stream().anyMatch(weeks -> weeks.include(day)));
    }

    LocalDate first() {
        return first;
    }

    LocalDate last() {
        return last;
    }

    private static boolean isListed(Map<LocalDate, BitSet> dates, LocalDate day, Service service) {
        BitSet listed = dates.get(day);
        return listed != null && listed.get(service.index());
    }

    private void addWeeks(Row row) {
        undefined.remove(row.get("service_id"));
        Set<DayOfWeek> days = EnumSet.allOf(DayOfWeek.class);
        days.removeIf(day -> row.number(day.name().toLowerCase(Locale.ROOT), 0, 1) == 0);
        if (days.isEmpty()) {
            return;
        }
        Weeks weeks = new Weeks(row.date("start_date"), row.date("end_date"), days);
        cover(weeks.start());
        cover(weeks.end());
        Service service = services.get(row.get("service_id"));
        if (service != null) {
            service.weeks().add(weeks);
        }
    }

    private void addDate(Row row) {
        undefined.remove(row.get("service_id"));
        LocalDate day = row.date("date");
        boolean runs = row.number("exception_type", ADDED, REMOVED) == ADDED;
        if (runs) {
            cover(day);
        }
        Service service = services.get(row.get("service_id"));
        if (service != null) {
            (runs ? added : removed).computeIfAbsent(day, key -> new BitSet()).set(service.index());
        }
    }

    private void cover(LocalDate day) {
        first = day.isBefore(first) ? day : first;
        last = day.isAfter(last) ? day : last;
    }
}
