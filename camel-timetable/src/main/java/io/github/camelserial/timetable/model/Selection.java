package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses the rows of a board from candidates that are offered in the order of their times.
 *
 * <p>Say a board has four rows, the next four trains are cancelled, and the fifth and sixth run. It then shows two of the
 * cancelled trains and the two that run: trains that leave soon get up to half of the rows. The same holds within the
 * {@code perLine} rows of one line.
 *
 * @param <T> what a row is made from
 */
@Internal
public final class Selection<T> {

    /** A departure that is further away is no use to somebody whose train is cancelled, and displaces no row. */
    private static final long SOON = Duration.ofHours(2).toSeconds();

    private final Query query;
    private final long now;
    private final List<Candidate<T>> candidates = new ArrayList<>();
    private final Map<Object, Integer> runningByLine = new HashMap<>();
    private int running;

    private record Candidate<T>(int number, T row, long time, boolean cancelled, Object line) {}

    /** {@code now} is an epoch second. */
    public Selection(Query query, long now) {
        this.query = query;
        this.now = now;
    }

    /** Whether later candidates would change nothing. */
    public boolean isFull() {
        return running >= query.rows();
    }

    /** {@code line} is equal for rows of one line and destination. */
    public void offer(T row, long time, boolean cancelled, Object line) {
        int earlier = runningByLine.getOrDefault(line, 0);
        if (!isFull() && earlier < query.perLine()) {
            candidates.add(new Candidate<>(candidates.size(), row, time, cancelled, line));
            if (!cancelled) {
                runningByLine.put(line, earlier + 1);
                running++;
            }
        }
    }

    public List<T> rows() {
        List<Candidate<T>> left = candidates.size() <= query.perLine()
                ? candidates
                : candidates.stream().collect(Collectors.groupingBy(Candidate::line)).values().stream()
                        .flatMap(ofLine -> limit(ofLine, query.perLine()).stream())
                        .sorted(Comparator.comparingInt(Candidate::number))
                        .toList();
        return limit(left, query.rows()).stream().map(Candidate::row).toList();
    }

    private List<Candidate<T>> limit(List<Candidate<T>> all, int most) {
        if (all.size() <= most) {
            return all;
        }
        Stream<Candidate<T>> usable = all.stream()
                .filter(candidate -> !candidate.cancelled() && candidate.time() <= now + SOON)
                .limit(most - most / 2);
        return Stream.concat(usable, all.stream())
                .distinct()
                .limit(most)
                .sorted(Comparator.comparingInt(Candidate::number))
                .toList();
    }
}
