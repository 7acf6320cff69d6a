package io.github.camelserial.common.keep;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest result of a pure function, so that it can be worked out ahead of the moment at which it is needed.
 *
 * @param <R> the result
 */
final class Memo<R> {
    private Object[] arguments = {};
    private @Nullable R result;

    /** What the function gives for those arguments. It is called unless they are the very objects of the last call. */
    R of(Supplier<R> function, Object... given) {
        R known = result;
        for (int i = 0; known != null && i < given.length; i++) {
            known = Same.object(given[i], arguments[i]) ? known : null;
        }
        if (known == null) {
            known = function.get();
            result = known;
            arguments = given;
        }
        return known;
    }
}
