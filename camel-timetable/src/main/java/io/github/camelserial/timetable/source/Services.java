package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.fetch.Deadlines;
import io.github.camelserial.timetable.fetch.Fetcher;
import io.github.camelserial.timetable.model.Notes;
import java.time.InstantSource;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * What all sources of a component share.
 *
 * @param threads for fetching and reading
 * @param monitor publishes a condition under a name, and returns what withdraws it
 * @param changed hears that a source has something new
 */
@Internal
public record Services(
        Fetcher fetcher,
        ScheduledExecutorService threads,
        Deadlines deadlines,
        InstantSource clock,
        Notes notes,
        BiFunction<String, Supplier<Condition>, Runnable> monitor,
        Runnable changed) {}
