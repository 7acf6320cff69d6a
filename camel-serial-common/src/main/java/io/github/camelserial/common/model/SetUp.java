package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;

/**
 * A command that stays in force until the next of its kind, such as a page sequence or a brightness.
 *
 * @param <C> the device's commands
 * @param command as it was given
 * @param since when it was given, by {@link Moment#steady}. A command that set a sign's clock an hour ago is restored
 *     with a time one hour later.
 */
@Internal
public record SetUp<C>(C command, Instant since) {}
