package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * Describes a display to its driver: what each telegram does, and which telegrams lead from what the display has
 * confirmed to what should show. If it has confirmed the lines "A" and "B" and should show "A" and "C", the plan is one
 * telegram for the second line.
 *
 * <p>All methods are pure functions, and any thread may call them. Two models that are equal must behave alike, since
 * the driver keeps its plan for as long as the model is equal.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed, as an immutable value
 */
public interface DeviceModel<C, K> {

    /** What is wanted after a statement. */
    @Internal
    default Wanted<C> state(Wanted<C> wanted, Update<C> update, Instant now) {
        return wanted.with(update);
    }

    /** What is wanted after a command, which may have been a broadcast. By default, commands change no text. */
    @Internal
    default Wanted<C> command(Wanted<C> wanted, C command, boolean broadcast, Instant now) {
        return wanted;
    }

    /**
     * Whether the driver can get a command's effect by writing the resulting text. If the answer to {@code insertLine}
     * is lost, sending it again might insert two lines, but a page whose lines are all known can be rewritten.
     */
    @Internal
    default boolean canRedo(Wanted<C> wanted, C command) {
        return false;
    }

    /** Refuses, with an {@link IllegalArgumentException}, a statement that is too large for the device. */
    @Internal
    default void check(Update<C> update) {}

    /**
     * Refuses, with an {@link IllegalArgumentException}, a statement that fits by itself but not together with the
     * device's other texts. {@code result} is what is wanted with the statement.
     */
    @Internal
    default void check(Update<C> update, Wanted<C> result) {}

    /** What should show on this device. By default the picture has the places that some text has named. */
    @Internal
    default Picture<C> picture(Wanted<C> wanted) {
        List<Place> named = wanted.items().keySet().stream()
                .map(Slot::place)
                .filter(place -> place.index() != Place.REST)
                .toList();
        return Picture.of(wanted, named, Map.of());
    }

    /**
     * Whether a statement's exchange waits for the {@link SetUp} of that name. A text that brings its page into view,
     * for one, waits for the page sequence.
     */
    @Internal
    default boolean needs(Update<C> update, String setUp) {
        return false;
    }

    /**
     * Whether a statement's exchange also waits for that place to be put right, such as another line of the same page.
     * A failure there does not fail the exchange.
     */
    @Internal
    default boolean goesWith(Update<C> update, Place place) {
        return update.text().includes(place);
    }

    /** Whether a cover keeps the statement's area out of view. */
    @Internal
    default boolean hides(Picture<C> picture, Update<C> update) {
        return false;
    }

    /** The part of the picture that a passenger sees, which leaves out pages that are not in view. */
    @Internal
    default Picture<C> inView(Picture<C> picture) {
        return picture;
    }

    /** The picture as the plain text that {@code readState} gives. */
    String text(Picture<C> inView);

    /** What is confirmed of a device of which nothing is known. */
    K unknown();

    /**
     * What is confirmed after a telegram has gone out. {@code acknowledged} is false if no answer was due, as for a
     * broadcast.
     */
    K after(K confirmed, C telegram, boolean acknowledged);

    /**
     * What is still confirmed after a telegram that the device may or may not have carried out. By default, nothing.
     */
    default K perhapsAfter(K confirmed, C telegram, boolean broadcast) {
        return unknown();
    }

    /** What is still confirmed after the device was out of reach, and may have restarted. By default, nothing. */
    default K doubt(K confirmed) {
        return unknown();
    }

    /**
     * What still counts as confirmed when a statement begins. A sign that does not answer may have missed a text, so
     * stating it again should send it again, rather than end as {@code UNCHANGED}. For that, a model drops what went
     * out unacknowledged at the statement's places.
     */
    @Internal
    default K beforeStating(K confirmed, Update<C> update) {
        return confirmed;
    }

    /** Whether the device has acknowledged all of the picture. By default, whether nothing is left to send. */
    default boolean confirms(K confirmed, Picture<C> picture) {
        return plan(confirmed, picture, true).isEmpty();
    }

    /**
     * The telegrams that take the device from what it has confirmed to the picture. They never cost more than writing
     * the whole picture anew.
     *
     * @param repeatableOnly whether to do without telegrams that must not be sent twice, such as one that moves lines
     */
    List<C> plan(K confirmed, Picture<C> picture, boolean repeatableOnly);

    /**
     * Whether the refusal of a planned telegram is as good as its acknowledgement. A sign of unknown height may refuse
     * to clear a line because it has no such line, and then there is nothing to clear.
     */
    @Internal
    default boolean excuses(C refused) {
        return false;
    }
}
