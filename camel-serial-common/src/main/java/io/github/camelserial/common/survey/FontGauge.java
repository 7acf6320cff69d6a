package io.github.camelserial.common.survey;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds out how wide the characters of one sign are. */
@Internal
public interface FontGauge {

    /** Whoever runs the measurement. */
    @Internal
    interface User {

        void say(String text);

        /** Like {@link #say}, but it may be left out when it comes often. */
        void progress(String text);

        /** The answer, or null if there is nobody to give one. */
        @Nullable
        String ask(String question) throws IOException;

        /** Asks for yes or no. {@code otherwise} holds if there is nobody to answer. */
        boolean confirm(String question, boolean otherwise) throws IOException;
    }

    /**
     * Returns the text of a font file.
     *
     * @param characters those to measure; null for the usual ones
     */
    String measure(User user, @Nullable String characters) throws IOException;

    /** Ends the measurement, and takes its test texts off the sign. Any thread may call it, at any time. */
    void finish();
}
