package io.github.camelserial.gtd.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Deadline;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.ClearAfter;
import io.github.camelserial.gtd.protocol.Fields;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.Relay;
import io.github.camelserial.gtd.protocol.SetClock;
import io.github.camelserial.gtd.protocol.Write;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The whole screen is one place. What commands have put there is {@linkplain Content#partial partial}: it is known, so
 * that it can return from under a cover, but nothing is sent to keep it.
 *
 * @param turn the page that shows, of a text that has several
 */
record ScreenModel(Turn turn) implements DeviceModel<GtdCommand, Screen> {
    static final Place SCREEN = new Place(0, 0);

    /** The set-up which says that the grid has been used. Without it, a field text never costs a {@link Clear}. */
    private static final String GRID = "grid";

    private static final Clear CLEAR = new Clear();

    /** Whether the command has a bearing on what shows. */
    static boolean edits(GtdCommand command) {
        return !(command instanceof Relay || command instanceof SetClock);
    }

    /** The commands for a picture, or none if nothing in it is kept. */
    static List<GtdCommand> kept(Picture<GtdCommand> picture) {
        Picture.Cell<GtdCommand> cell = picture.cells().get(SCREEN);
        return cell == null || cell.content().partial() ? List.of() : commands(picture);
    }

    @Override
    public Wanted<GtdCommand> state(Wanted<GtdCommand> wanted, Update<GtdCommand> update, Instant now) {
        boolean drawn = !update.withdraws()
                && update.text().contents().values().stream()
                        .anyMatch(content -> content.commands().contains(CLEAR));
        return (drawn ? usingGrid(wanted, now) : wanted).with(update);
    }

    @Override
    public Wanted<GtdCommand> command(Wanted<GtdCommand> wanted, GtdCommand command, boolean broadcast, Instant now) {
        if (!edits(command)) {
            return wanted;
        }
        Item<GtdCommand> item = wanted.area(0, SCREEN.area()).getOrDefault(SCREEN.index(), Item.of(null));
        Content<GtdCommand> before = turn.of(Objects.requireNonNullElse(item.content(), Content.blank()));
        Content<GtdCommand> content =
                new Content<>(Screen.of(before.commands()).after(command).commands(), true);
        if (command instanceof ClearAfter timer) {
            // Under a cover the timer is not sent, so the blank is the driver's to write.
            Content<GtdCommand> blank = new Content<>(List.of(), !wanted.hasCovers());
            item = new Item<>(content, new Deadline(null, now.plusSeconds(timer.seconds())), null, blank, 0);
        } else if (command instanceof Fields || command instanceof Clear) {
            item = Item.of(content);
        } else {
            item = item.withContent(content);
        }
        return (command instanceof Write ? usingGrid(wanted, now) : wanted)
                .withArea(SCREEN.area(), Map.of(SCREEN.index(), item));
    }

    @Override
    public Picture<GtdCommand> picture(Wanted<GtdCommand> wanted) {
        Picture<GtdCommand> picture =
                Picture.of(wanted, List.of(SCREEN), wanted.setUp(GRID) == null ? Map.of() : Map.of(GRID, CLEAR));
        picture.cells()
                .replaceAll((place, cell) ->
                        new Picture.Cell<>(turn.of(cell.content()), cell.layer(), cell.timed(), cell.expires()));
        return picture;
    }

    @Override
    public boolean needs(Update<GtdCommand> update, String setUp) {
        return true;
    }

    @Override
    public String text(Picture<GtdCommand> inView) {
        return screens(inView).stream().map(screen -> Screen.of(screen).text()).collect(Collectors.joining("\f"));
    }

    @Override
    public Screen unknown() {
        return Screen.UNKNOWN;
    }

    @Override
    public Screen after(Screen confirmed, GtdCommand telegram, boolean acknowledged) {
        return confirmed.after(telegram);
    }

    /** The grid stays known when a block is lost, or each repeat would start over and none would be the last. */
    @Override
    public Screen perhapsAfter(Screen confirmed, GtdCommand telegram, boolean broadcast) {
        if (!edits(telegram)) {
            return confirmed;
        }
        return telegram instanceof Fields ? confirmed.withUnknownFields() : Screen.UNKNOWN;
    }

    /** The display's data timer may have cleared the text, so it is sent even if it is unchanged. */
    @Override
    public Screen beforeStating(Screen confirmed, Update<GtdCommand> update) {
        return confirmed.withUnknownFields();
    }

    /** Only a field block is ever acknowledged. Any page of a text will do, so that turning one is no news. */
    @Override
    public boolean confirms(Screen confirmed, Picture<GtdCommand> picture) {
        Fields block = confirmed.block();
        return block != null && screens(picture).contains(List.of(block));
    }

    @Override
    public List<GtdCommand> plan(Screen confirmed, Picture<GtdCommand> picture, boolean repeatableOnly) {
        List<GtdCommand> commands = kept(picture);
        if (commands.isEmpty()) {
            return commands;
        }
        Screen target = Screen.of(commands);
        boolean drawn = commands.contains(CLEAR);
        if (Objects.equals(target.grid(), confirmed.grid())
                || !(drawn || picture.setUp().containsKey(GRID))) {
            Fields block = target.block();
            if (Objects.equals(target.fields(), confirmed.fields())) {
                return List.of();
            } else if (block != null) {
                return List.of(block);
            }
        }
        return drawn
                ? commands
                : Stream.concat(Stream.of(CLEAR), commands.stream()).toList();
    }

    private static List<List<GtdCommand>> screens(Picture<GtdCommand> picture) {
        Picture.Cell<GtdCommand> cell = picture.cells().get(SCREEN);
        return cell == null || cell.content().passage() == null
                ? List.of(commands(picture))
                : Turn.screens(cell.content());
    }

    /** A blank is an empty block, which is answered, unless the grid has to go too. */
    private static List<GtdCommand> commands(Picture<GtdCommand> picture) {
        Picture.Cell<GtdCommand> cell = picture.cells().get(SCREEN);
        if (cell != null && !cell.content().commands().isEmpty()) {
            return cell.content().commands();
        }
        return List.of(picture.setUp().containsKey(GRID) ? CLEAR : new Fields(List.of()));
    }

    private static Wanted<GtdCommand> usingGrid(Wanted<GtdCommand> wanted, Instant now) {
        return wanted.setUp(GRID) == null ? wanted.withSetUp(GRID, CLEAR, now) : wanted;
    }
}
