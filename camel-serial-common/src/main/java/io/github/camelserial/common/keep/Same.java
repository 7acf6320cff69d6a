package io.github.camelserial.common.keep;

import org.jspecify.annotations.Nullable;

/**
 * For caches that are asked before each telegram. One that compares by content and keeps its old key goes through that
 * content every time, once the key has been replaced by an equal one.
 */
final class Same {
    private Same() {}

    @SuppressWarnings("ReferenceEquality")
    static boolean object(Object one, @Nullable Object other) {
        return one == other;
    }
}
