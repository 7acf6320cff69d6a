package io.github.camelserial.common.keep;

import org.jspecify.annotations.Nullable;

/**
 * What part of a device should show.
 *
 * @param <S> the device's statements
 * @deprecated Only {@link KeepingDriver} uses it. Extend {@link LayeredDriver}, whose texts are
 *     {@link io.github.camelserial.common.model.TextBlock}s.
 */
@Deprecated(since = "1.2.0")
public interface Statement<S extends Statement<S>> {

    /** What is left of this one once the later one has been made; null if that covers all of it. */
    @Nullable
    S without(S later);
}
