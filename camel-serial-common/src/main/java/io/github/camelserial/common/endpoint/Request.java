package io.github.camelserial.common.endpoint;

import java.util.List;

/**
 * What a body asks for.
 *
 * @param <C> the device's commands
 */
sealed interface Request<C> {

    /** Show this text. */
    record Text<C>(String text) implements Request<C> {}

    /** Show this text, which has looks. */
    record Formatted<C>(Object body) implements Request<C> {}

    /** Say what is known of the device. */
    record State<C>() implements Request<C> {}

    /** Stop looking after the device. */
    record Forgetting<C>() implements Request<C> {}

    /** Send this command. */
    record One<C>(C command) implements Request<C> {}

    /** Send these commands in order. */
    record Many<C>(List<C> commands) implements Request<C> {}
}
