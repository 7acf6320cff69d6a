package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Slot;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Change;
import io.github.camelserial.meandr.protocol.Clear;
import io.github.camelserial.meandr.protocol.FactoryReset;
import io.github.camelserial.meandr.protocol.Glyphs;
import io.github.camelserial.meandr.protocol.MeandrCommand;
import io.github.camelserial.meandr.protocol.Segments;
import io.github.camelserial.meandr.protocol.SetAddress;
import io.github.camelserial.meandr.protocol.ShowSerialNumber;
import io.github.camelserial.meandr.protocol.Text;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What commands do to a display's cells, and which of them lead to what is wanted. A cell is the {@link Place} of its
 * line and column, and its brightness a set-up.
 *
 * @param toAll whether this is about all displays at once
 * @param acknowledge whether a cell is blanked with an answer
 */
record DisplayModel(boolean toAll, boolean acknowledge) implements DeviceModel<MeandrCommand, Confirmed> {

    /** What a cell holds after the change. Only a route's own message may write the EEPROM, so that is not kept. */
    static Content<MeandrCommand> content(Change change) {
        return Content.of(List.of(change.with(false, change.acknowledges())));
    }

    @Override
    public Wanted<MeandrCommand> command(
            Wanted<MeandrCommand> wanted, MeandrCommand command, boolean broadcast, Instant now) {
        if (command instanceof Brightness level) {
            String name = "brightness " + level.line() + "/" + level.column();
            return wanted.withSetUp(name, level.with(false, level.acknowledges()), now);
        } else if (command instanceof Clear && broadcast) {
            return onValues(wanted, item -> Item.of(Content.blank()));
        } else if (command instanceof Change change) {
            SortedMap<Integer, Item<MeandrCommand>> cells = wanted.area(0, change.line());
            cells.put(change.column(), Item.of(content(change)));
            return wanted.withArea(change.line(), cells);
        } else if (command instanceof ShowSerialNumber) {
            // The number stays up until it has been read.
            return onValues(wanted, item -> Item.of(null));
        }
        // The old address no longer leads to the display.
        return command instanceof SetAddress && !broadcast ? Wanted.nothing() : wanted;
    }

    private static Wanted<MeandrCommand> onValues(
            Wanted<MeandrCommand> wanted, UnaryOperator<Item<MeandrCommand>> change) {
        Wanted<MeandrCommand> changed = wanted;
        for (int line : wanted.areas()) {
            SortedMap<Integer, Item<MeandrCommand>> cells = wanted.area(0, line);
            cells.replaceAll((column, item) -> change.apply(item));
            changed = changed.withArea(line, cells);
        }
        return changed;
    }

    @Override
    public Picture<MeandrCommand> picture(Wanted<MeandrCommand> wanted) {
        Map<String, MeandrCommand> levels = new LinkedHashMap<>();
        wanted.setUp().forEach((name, level) -> levels.put(name, level.command()));
        return Picture.of(
                wanted, wanted.items().keySet().stream().map(Slot::place).toList(), levels);
    }

    @Override
    public String text(Picture<MeandrCommand> inView) {
        StringBuilder text = new StringBuilder();
        Place at = new Place(1, 1);
        for (Map.Entry<Place, Picture.Cell<MeandrCommand>> cell : inView.cells().entrySet()) {
            Place place = cell.getKey();
            String value = cell.getValue().content().commands().stream()
                    .map(DisplayModel::plain)
                    .collect(Collectors.joining());
            if (!value.isEmpty()) {
                text.append("\n".repeat(place.area() - at.area()))
                        .append("\t".repeat(place.index() - (place.area() == at.area() ? at.index() : 1)))
                        .append(value);
                at = place;
            }
        }
        return text.toString();
    }

    private static String plain(MeandrCommand value) {
        if (value instanceof Segments drawn) {
            return Glyphs.readSegments(drawn.segments()).strip();
        }
        return value instanceof Text text ? text.text().strip() : "";
    }

    @Override
    public Confirmed unknown() {
        return Confirmed.UNKNOWN;
    }

    @Override
    public Confirmed after(Confirmed confirmed, MeandrCommand telegram, boolean acknowledged) {
        if (telegram instanceof Clear && toAll) {
            Confirmed cleared = confirmed;
            for (Confirmed.Key key : confirmed.changes().keySet()) {
                cleared = key.brightness() ? cleared : cleared.with(blank(key.line(), key.column()), false);
            }
            return cleared;
        }
        return telegram instanceof Change change
                ? confirmed.with(change, acknowledged)
                : perhapsAfter(confirmed, telegram, toAll);
    }

    @Override
    public Confirmed perhapsAfter(Confirmed confirmed, MeandrCommand telegram, boolean broadcast) {
        if (telegram instanceof ShowSerialNumber || (telegram instanceof Clear && (broadcast || toAll))) {
            return confirmed.without(key -> !key.brightness());
        } else if (telegram instanceof Change change) {
            return confirmed.has(change) ? confirmed : confirmed.without(Confirmed.Key.of(change)::equals);
        }
        return telegram instanceof FactoryReset && !toAll ? Confirmed.UNKNOWN : confirmed;
    }

    @Override
    public Confirmed beforeStating(Confirmed confirmed, Update<MeandrCommand> update) {
        Confirmed.Key cell = cellOf(update);
        return confirmed.hasAcknowledged(cell) ? confirmed : confirmed.without(cell::equals);
    }

    static Confirmed.Key cellOf(Update<MeandrCommand> update) {
        return new Confirmed.Key(update.text().area(), update.text().contents().firstKey(), false);
    }

    @Override
    public boolean confirms(Confirmed confirmed, Picture<MeandrCommand> picture) {
        return values(picture)
                .allMatch(value -> confirmed.has(value) && confirmed.hasAcknowledged(Confirmed.Key.of(value)));
    }

    @Override
    public List<MeandrCommand> plan(Confirmed confirmed, Picture<MeandrCommand> picture, boolean repeatableOnly) {
        return Stream.concat(values(picture), picture.setUp().values().stream().map(Change.class::cast))
                .filter(change -> !confirmed.has(change))
                .map(MeandrCommand.class::cast)
                .toList();
    }

    private Stream<Change> values(Picture<MeandrCommand> picture) {
        return picture.cells().entrySet().stream().map(cell -> {
            List<MeandrCommand> commands = cell.getValue().content().commands();
            return commands.isEmpty() || (toAll && commands.get(0) instanceof Clear)
                    ? blank(cell.getKey().area(), cell.getKey().index())
                    : (Change) commands.get(0);
        });
    }

    /** As a broadcast, a clear would blank every cell. */
    private Change blank(int line, int column) {
        return toAll ? new Text(line, column, " ", false, acknowledge) : new Clear(line, column, false, acknowledge);
    }
}
