package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.keep.LayeredDriver;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * Makes statements of texts, by the options that the endpoints of all displays have.
 *
 * @param endpoint names the headers
 * @param layer the option, or null
 * @param validFor the option, or null
 * @param fallbackText the option, or null
 */
record Statements(
        DeviceEndpoint<?, ?> endpoint,
        @Nullable Integer layer,
        @Nullable Duration validFor,
        @Nullable String fallbackText) {

    static final String LAYER =
            "The layer of a text, 0 to 9. A higher one covers lower ones until an empty text withdraws it.";
    static final String VALID_FOR = "How long a text holds before fallbackText takes its place. By default for good.";
    static final String FALLBACK_TEXT = "What shows once validFor is over. By default nothing.";
    static final String REFRESH_INTERVAL =
            "How often everything is written again; 0 for never. By default a minute where the device cannot announce a restart.";

    static void checkTimes(@Nullable Duration validFor, @Nullable Duration refreshInterval) {
        Check.optionalTime("refreshInterval", refreshInterval);
        if (validFor != null && Check.time("validFor", validFor).isZero()) {
            throw new IllegalArgumentException("validFor must be more than 0");
        }
    }

    void checkLayer() {
        Check.optional("layer", layer, 0, Wanted.TOP_LAYER);
        String operation = endpoint.getOperation();
        Class<?> type = operation == null ? null : endpoint.operations().type(operation);
        if (layer != null && layer > 0 && type != null && type != ReadState.class && type != Forget.class) {
            throw new IllegalArgumentException(
                    "layer applies to texts, and a command edits layer 0; to withdraw a cover, send an empty text");
        }
    }

    /** Sets {@code fallbackText}, if there is one, with errors that name it. */
    <C> @Nullable TextBlock<C> fallback(Function<String, TextBlock<C>> typesetter) {
        try {
            return fallbackText == null ? null : typesetter.apply(fallbackText);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("fallbackText: " + e.getMessage(), e);
        }
    }

    int layerOf(Message message) {
        String header = endpoint.header("Layer");
        Integer stated = Headers.number(layer, message, header);
        return stated == null ? 0 : Check.range(header, stated, 0, Wanted.TOP_LAYER);
    }

    /** The work for a message's text, with the layer and deadlines that options and headers give it. */
    <C extends Command> Task task(Message message, LayeredDriver<C, ?> driver, LayeredEndpoint.Draft<C> draft) {
        Duration time = Headers.time(validFor, message, endpoint.header("ValidFor"));
        Moment now = driver.now();
        Instant published = Headers.instant(message, endpoint.header("Published"));
        // A sender whose clock is ahead does not prolong its text.
        Moment since = published == null || published.isAfter(now.wall()) ? now : now.atWall(published);
        return driver.state(new Update<>(
                layerOf(message),
                draft.text(),
                draft.fallback(),
                time == null ? Deadline.NEVER : Deadline.after(since, time),
                Headers.instant(message, endpoint.header("Expires")),
                draft.show(),
                draft.persist(),
                draft.group()));
    }

    <C extends Command> Task task(
            String text, Message message, LayeredDriver<C, ?> driver, Function<String, TextBlock<C>> typesetter) {
        return task(
                message,
                driver,
                new LayeredEndpoint.Draft<>(typesetter.apply(text), fallback(typesetter), false, false, null));
    }
}
