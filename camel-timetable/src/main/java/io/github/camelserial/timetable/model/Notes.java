package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.util.function.Consumer;

/** Where a source tells of its progress and its troubles. */
@Internal
public interface Notes {

    void info(String message);

    void warn(String message);

    /** Notes as lines for people, in which a warning says that it is one. */
    static Notes lines(Consumer<String> out) {
        return new Notes() {
            @Override
            public void info(String message) {
                out.accept(message);
            }

            @Override
            public void warn(String message) {
                out.accept("Warning: " + message);
            }
        };
    }
}
