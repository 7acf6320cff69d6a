package io.github.camelserial.common.frame;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import org.jspecify.annotations.Nullable;

/**
 * Names a protocol's frames for people who read traffic. An instance follows one stream, so it may keep state.
 *
 * @param <F> the frame type
 */
public interface Dissector<F> {

    /** Recognises what the host sends, or what devices send. Where the frames tell, both may be the same. */
    Framing<F> framing(boolean fromHost);

    /**
     * Says what a frame means. {@code fromHost} is a guess where the source does not record it.
     *
     * @throws IllegalArgumentException if the frame passes its check but makes no sense
     */
    Meaning explain(F frame, boolean fromHost);

    /** Like {@link #explain}, where {@code fromHost} is no guess. */
    default Meaning explainDirected(F frame, boolean fromHost) {
        return explain(frame, fromHost);
    }

    /** Hides the secrets in the stream, ahead of its framing. */
    @Internal
    default Mask mask() {
        return Mask.NONE;
    }

    /** A dissector for the same stream that hides nothing. */
    @Internal
    default Dissector<F> revealing() {
        return this;
    }

    /**
     * What a frame means.
     *
     * @param fromHost which way it went
     * @param address the device that it names, if any
     * @param name such as {@code text} or {@code ack}
     * @param content a record or a map with its fields, if it has any; never a secret
     */
    record Meaning(
            boolean fromHost,
            @Nullable Integer address,
            String name,
            @Nullable Object content) {
        /** A frame that carries a command or an event. */
        public static Meaning of(boolean fromHost, @Nullable Integer address, Object message) {
            return new Meaning(fromHost, address, Names.of(message.getClass()), message);
        }
    }
}
