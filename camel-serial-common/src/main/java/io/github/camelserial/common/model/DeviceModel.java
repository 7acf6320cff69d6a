package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a display's telegrams do, and which of them lead from what it has confirmed to what should show. All methods are
 * pure functions, and any thread may call them. Two models that are equal behave alike, as records do.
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

    /** Whether writing what is wanted after the command has the same effect as the command itself. */
    @Internal
    default boolean canRedo(Wanted<C> wanted, C command) {
        return false;
    }

    /** Refuses, with an {@link IllegalArgumentException}, a statement that is too large for the device. */
    @Internal
    default void check(Update<C> update) {}

    /** Refuses likewise a statement that has made the sum of what is wanted too large. */
    @Internal
    default void check(Update<C> update, Wanted<C> result) {}

    /** What should show on a device of this size. By default, the places that a text has named. */
    @Internal
    default Picture<C> picture(Wanted<C> wanted) {
        List<Place> named = wanted.items().keySet().stream()
                .map(Slot::place)
                .filter(place -> place.index() != Place.REST)
                .toList();
        return Picture.of(wanted, named, Map.of());
    }

    /** Whether a statement's exchange waits for the set-up of that name. */
    @Internal
    default boolean needs(Update<C> update, String setUp) {
        return false;
    }

    /** Whether a statement's exchange also waits for that place to be right. */
    @Internal
    default boolean goesWith(Update<C> update, Place place) {
        return update.text().includes(place);
    }

    /** Whether a cover keeps the statement's area out of view. */
    @Internal
    default boolean hides(Picture<C> picture, Update<C> update) {
        return false;
    }

    /** The part that a viewer gets to see. */
    @Internal
    default Picture<C> inView(Picture<C> picture) {
        return picture;
    }

    /** The picture as the plain text that {@code readState} gives. */
    String text(Picture<C> inView);

    /** For a device of which nothing is known. */
    K unknown();

    /** After a telegram that the device has acknowledged, or that counts as done because no answer is due. */
    K after(K confirmed, C telegram, boolean acknowledged);

    /** After a telegram that the device may or may not have carried out. By default, all is in doubt. */
    default K perhapsAfter(K confirmed, C telegram, boolean broadcast) {
        return unknown();
    }

    /** After a silence, in which anything may have happened. */
    default K doubt(K confirmed) {
        return unknown();
    }

    /** Drops what went out unacknowledged where the statement writes, so that it is sent and not called unchanged. */
    @Internal
    default K beforeStating(K confirmed, Update<C> update) {
        return confirmed;
    }

    /** Whether the device has acknowledged all of the picture. By default, whether nothing is left to send. */
    default boolean confirms(K confirmed, Picture<C> picture) {
        return plan(confirmed, picture, true).isEmpty();
    }

    /**
     * All telegrams from the one to the other, never dearer than writing the picture anew.
     *
     * @param repeatableOnly leaves out those that must not be sent twice
     */
    List<C> plan(K confirmed, Picture<C> picture, boolean repeatableOnly);

    /** Whether the refusal of a planned telegram is as good as its acknowledgement. */
    @Internal
    default boolean excuses(C refused) {
        return false;
    }
}
