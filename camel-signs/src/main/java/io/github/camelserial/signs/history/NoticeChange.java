package io.github.camelserial.signs.history;

import java.time.Instant;

/**
 * A notice was posted or withdrawn.
 *
 * @param action {@code posted} or {@code withdrawn}
 * @param user who did it; empty if the sender did not say
 * @param notice its fields, in JSON
 */
public record NoticeChange(Instant at, String action, String id, String user, String notice) {}
