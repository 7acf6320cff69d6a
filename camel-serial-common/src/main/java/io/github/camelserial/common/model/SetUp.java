package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;

/**
 * A command of which the latest holds, such as a page sequence or a brightness.
 *
 * @param <C> the device's commands
 * @param command as it was given
 * @param since when, by which a clock is put forward
 */
@Internal
public record SetUp<C>(C command, Instant since) {}
