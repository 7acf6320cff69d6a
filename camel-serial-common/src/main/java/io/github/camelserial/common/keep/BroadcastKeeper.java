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
 * Sends to all devices at once what is wanted of all. For a known device that is a shortcut, and its own keeper goes
 * over it again. For a device that no endpoint has named it is all there is.
 *
 * <p>So nothing goes to all where a known device should show something else, with one exception: a text that was not
 * to stay is blanked when it ends, or the unknown devices would show it for good.
 *
 * @param <C> the device's commands
 * @param <K> what has been sent
 */
final class BroadcastKeeper<C extends Command, K> extends Keeper<C, K> {
    /** What has gone out, or is about to, and must be taken away one day. */
    private final Map<Place, Picture.Cell<C>> temporary = new HashMap<>();

    private List<Picture<C>> targetFrom = List.of();
    private Picture<C> target = Picture.empty();

    /** What an earlier driver was told counts as sent: it goes to all no second time. */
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
            // One that is held back does not know of this broadcast yet, and is written anew when it returns.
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
        temporary.forEach((place, aired) -> {
            Picture.Cell<C> present = all.cells().get(place);
            boolean over = present == null || !present.content().equals(aired.content());
            if (over && !isCovered(place, aired.layer(), devices)) {
                cells.putIfAbsent(place, new Picture.Cell<>(Content.blank(), 0, false, null));
            }
        });
        agreed.cells().forEach(this::watch);
        return new Picture<>(cells, agreed.setUp());
    }

    /** A device's own cover is not interrupted for the end of a text that ranks no higher. */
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
