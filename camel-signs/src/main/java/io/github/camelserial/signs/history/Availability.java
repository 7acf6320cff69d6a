package io.github.camelserial.signs.history;

import org.jspecify.annotations.Nullable;

/**
 * How much of a time a sign has answered.
 *
 * @param share of the time of which that is known, from 0 to 1; null if none is
 * @param outages how many began in that time, or were under way at its start
 * @param unknownSeconds such as those in which the process or the database was down
 */
public record Availability(
        String id, @Nullable Double share, int outages, long onlineSeconds, long offlineSeconds, long unknownSeconds) {}
