package io.github.camelserial.common.keep;

import io.github.camelserial.common.log.DeviceLog;
import io.github.camelserial.common.log.Recipient;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Wanted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Sends the texts for {@code address=all} to the broadcast address. For a known device that is only a shortcut: nothing
 * confirms a broadcast, so the device's own keeper writes the text again. A device that no endpoint has named gets
 * nothing but the broadcast.
 *
 * <p>Say sign 1 has a cover of its own, and departures are stated to all. A broadcast would overwrite the cover, so the
 * known signs get the departures one by one. The rule is that a place is not broadcast while a known device should show
 * something else there. The exception is the end of a cover or of a text with a deadline: a blank then goes to all, or
 * the unknown devices would show that text for good.
 *
 * @param <C> the device's commands
 * @param <K> what has been sent
 */
final class BroadcastKeeper<C extends Command, K> extends Keeper<C, K> {
    /**
     * The covers and the texts with a deadline that have been broadcast, or are about to be, and need clearing later.
     */
    private final Map<Place, Picture.Cell<C>> temporary = new HashMap<>();

    private List<Picture<C>> targetFrom = List.of();
    private Picture<C> target = Picture.empty();

    /**
     * What the log already holds counts as sent, so that a restart does not broadcast it again. That leaves out a text
     * that still waits to be delivered before its {@code Expires} time, and the set-up that comes from options.
     */
    BroadcastKeeper(Keepers<C, K> keepers, DeviceLog<C> log) {
        super(keepers, log);
        DeviceModel<C, K> model = keepers.model();
        Set<String> ofOptions = model.picture(
                        Wanted.<C>nothing().withGroup(log.recipient().group()))
                .setUp()
                .keySet();
        Picture<C> told = picture().part((place, cell) -> cell.expires() == null, name -> !ofOptions.contains(name));
        for (C telegram : model.plan(model.unknown(), told, true)) {
            reconciler.note(known -> model.after(known, telegram, false));
        }
        told.cells().forEach(this::watch);
    }

    @Override
    Picture<C> target() {
        if (temporary.isEmpty()
                && picture().cells().isEmpty()
                && picture().setUp().isEmpty()) {
            // With nothing to send to all, what each device shows does not matter.
            return picture();
        }
        List<Picture<C>> pictures = new ArrayList<>(List.of(picture()));
        Moment now = keepers.now();
        for (Keeper<C, K> keeper : keepers.audience()) {
            keeper.catchUp(now);
            // A device that is away with queued messages has this broadcast waiting behind them, so its picture is out
            // of date and has no say. It is written anew when it returns.
            if (Recipient.isFor(log.recipient().group(), keeper.log.wanted().group()) && !keeper.log.isHeldBack()) {
                pictures.add(keeper.picture());
            }
        }
        if (!pictures.equals(targetFrom)) {
            target = shared(picture(), pictures.subList(1, pictures.size()));
        }
        targetFrom = pictures;
        return target;
    }

    @Override
    boolean yields() {
        return log.isStating();
    }

    @Override
    void reached(Picture<C> part) {
        if (!temporary.isEmpty()) {
            part.cells().forEach((place, cell) -> {
                if (!cell.isTemporary() && temporary.remove(place) != null) {
                    targetFrom = List.of();
                }
            });
        }
    }

    @Override
    void sent(C telegram) {
        keepers.audience()
                .forEach(device -> device.mayHaveHeard(telegram, log.recipient().group()));
    }

    private Picture<C> shared(Picture<C> all, List<Picture<C>> devices) {
        Picture<C> agreed = all.part(
                (place, cell) -> devices.stream()
                        .map(device -> device.cells().get(place))
                        .allMatch(own -> own == null || own.content().equals(cell.content())),
                name -> devices.stream()
                        .map(device -> device.setUp().get(name))
                        .allMatch(own -> own == null || own.equals(all.setUp().get(name))));
        SortedMap<Place, Picture.Cell<C>> cells = new TreeMap<>(agreed.cells());
        temporary.forEach((place, broadcast) -> {
            Picture.Cell<C> present = all.cells().get(place);
            boolean over = present == null || !present.content().equals(broadcast.content());
            if (over && !isCovered(place, broadcast.layer(), devices)) {
                cells.putIfAbsent(place, new Picture.Cell<>(Content.blank(), 0, false, null));
            }
        });
        agreed.cells().forEach(this::watch);
        return new Picture<>(cells, agreed.setUp());
    }

    /**
     * Whether a known device has a cover at that place, on that layer or a higher one. The blank that ends a broadcast
     * text would wipe that cover, so it has to wait.
     */
    private boolean isCovered(Place place, int layer, List<Picture<C>> devices) {
        return devices.stream()
                .map(device -> device.cells().get(place))
                .anyMatch(own -> own != null && own.layer() >= Math.max(1, layer));
    }

    private void watch(Place place, Picture.Cell<C> cell) {
        if (cell.isTemporary()) {
            temporary.put(place, cell);
        }
    }
}
