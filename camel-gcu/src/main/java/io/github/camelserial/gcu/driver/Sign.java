package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Setting;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.keep.Keeper;
import io.github.camelserial.common.log.KeptDevice;
import io.github.camelserial.gcu.protocol.GcuCommand;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One sign, or all of them as the broadcast, as the parts of its driver see it.
 *
 * @param device the bus's side of it
 * @param link what carries its telegrams
 * @param keepers gives what keeps the sign, or for the broadcast a group
 * @param revise takes in news about the sign, and has any difference mended
 * @param chores adds background work under a name
 */
record Sign(
        KeptDevice device,
        GcuLink link,
        Function<@Nullable Integer, Keeper<GcuCommand, Confirmed>> keepers,
        Consumer<UnaryOperator<Confirmed>> revise,
        BiFunction<String, Consumer<Line>, Chore> chores) {

    Keeper<GcuCommand, Confirmed> keeper() {
        return keepers.apply(null);
    }

    boolean isBroadcast() {
        return device.id().isBroadcast();
    }

    /** The byte ahead of the driver's own telegrams, if any. */
    @Nullable
    Integer group() {
        return isBroadcast()
                ? device.settings().find(GcuSettings.GROUP)
                : keeper().wanted().group();
    }

    /** Whether the sign answers queries from an endpoint with those settings. */
    boolean answers(Settings settings) {
        return !isBroadcast() && settings.get(GcuSettings.ACKNOWLEDGE);
    }

    /** Whether the sign acknowledges each telegram. */
    boolean confirms() {
        return answers(device.settings()) && link.confirms();
    }

    /** Whether the sign's report of a restart would arrive. */
    boolean isPolled() {
        return confirms()
                && (link.isPointToPoint()
                        || !device.settings().get(Setting.POLL_INTERVAL).isZero());
    }
}
