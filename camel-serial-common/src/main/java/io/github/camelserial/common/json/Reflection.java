package io.github.camelserial.common.json;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** Reflective calls that let a record's own exceptions through. */
final class Reflection {
    private Reflection() {}

    interface Call {
        @Nullable
        Object run() throws ReflectiveOperationException;
    }

    static @Nullable Object call(Call call) {
        try {
            return call.run();
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Makes a member of a record that is not public usable. */
    static <T extends AccessibleObject> T open(T member) {
        member.trySetAccessible();
        return member;
    }
}
