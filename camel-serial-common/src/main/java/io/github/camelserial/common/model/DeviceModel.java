package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.util.List;

/**
 * How one device's commands change what it shows, and which of them lead from what it has confirmed to what is wanted.
 * All methods are pure functions, and any thread may call them.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed, as an immutable value
 */
@Internal
public interface DeviceModel<C, K> {
    /** What is wanted after a statement. */
    default Wanted<C> state(Wanted<C> wanted, Update<C> update, Instant now) {
        return wanted.with(update);
    }

    /** What is wanted after a command, which may have been a broadcast. */
    Wanted<C> command(Wanted<C> wanted, C command, boolean broadcast, Instant now);

    /** Refuses, with an {@link IllegalArgumentException}, a statement that is too large for the device. */
    default void check(Update<C> update) {}

    /** Refuses likewise a statement that has made the sum of what is wanted too large. */
    default void check(Update<C> update, Wanted<C> result) {}

    /** What should show on a device of this size. */
    Picture<C> picture(Wanted<C> wanted);

    /** Whether a statement's exchange waits for the set-up of that name. */
    default boolean needs(Update<C> update, String setUp) {
        return false;
    }

    /** Whether a statement's exchange also waits for that place to be right. */
    default boolean goesWith(Update<C> update, Place place) {
        return update.text().includes(place);
    }

    /** Whether a cover keeps the statement's area out of view. */
    default boolean hides(Picture<C> picture, Update<C> update) {
        return false;
    }

    /** The part that a viewer gets to see. */
    default Picture<C> inView(Picture<C> picture) {
        return picture;
    }

    /** The part that is {@link #inView}, as plain text. */
    String text(Picture<C> inView);

    /** For a device of which nothing is known. */
    K unknown();

    /** After a telegram that the device has acknowledged, or that counts as done because no answer is due. */
    K after(K confirmed, C telegram, boolean acknowledged);

    /** After a telegram that the device may or may not have carried out. */
    K perhapsAfter(K confirmed, C telegram, boolean broadcast);

    /** After a silence, in which anything may have happened. */
    default K doubt(K confirmed) {
        return unknown();
    }

    /** Without what the statement must not rely on, because the device never acknowledged it. */
    K beforeStating(K confirmed, Update<C> update);

    /** Whether the device has acknowledged all of the picture. */
    boolean confirms(K confirmed, Picture<C> picture);

    /**
     * All telegrams from the one to the other, never dearer than writing the picture anew.
     *
     * @param repeatableOnly leaves out those that must not be sent twice
     */
    List<C> plan(K confirmed, Picture<C> picture, boolean repeatableOnly);

    /** Whether the refusal of a planned telegram is as good as its acknowledgement. */
    default boolean excuses(C refused) {
        return false;
    }
}
