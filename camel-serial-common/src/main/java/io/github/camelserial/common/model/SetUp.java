package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;

/**
 * A command of which the latest holds, such as a page sequence or a brightness.
 *
 * @param <C> the device's commands
 * @param command as it was given
 * @param since when, by {@link Moment#steady}; a device's clock is put forward by the time since
 */
@Internal
public record SetUp<C>(C command, Instant since) {}
