package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Goes through the lines that should show, and compares each text with what the sign says that it holds. */
final class ReadBack {
    private static final Logger LOG = LoggerFactory.getLogger(ReadBack.class);

    private final Sign sign;
    private final Chore chore;
    private final Dialogue dialogue;
    private final Deque<Place> round = new ArrayDeque<>();

    /** A sign gives back only as much of a text as fits, so a shortened one that a rewrite has not changed is right. */
    private final Map<ReadText, Shortened> shortened = new HashMap<>();

    private int asked;
    private boolean warned;

    private record Shortened(RichText wanted, RichText read) {}

    /**
     * One look at a line.
     *
     * @param query what to ask
     * @param expected the text that should be there
     * @param mayBeEmpty whether it lies to the right of where is asked, which a sign may answer with nothing
     */
    private record Look(ReadText query, RichText expected, boolean mayBeEmpty) {
        Place place() {
            return new Place(query.page(), query.line());
        }
    }

    ReadBack(Sign sign, Dialogue dialogue) {
        this.sign = sign;
        this.dialogue = dialogue;
        chore = sign.chores().apply("verify", this::verify);
    }

    void configure() {
        Settings settings = sign.device().settings();
        chore.every(sign.answers(settings) ? settings.find(GcuSettings.VERIFY_INTERVAL) : null);
    }

    private void verify(Line line) {
        Place differing = askNext(line, sign.keeper().picture());
        if (differing != null) {
            sign.revise().accept(known -> known.without(differing));
        }
        if (!round.isEmpty()) {
            chore.request();
        }
    }

    /** Asks for the next text of the round, and returns its line if that has turned out to differ. */
    private @Nullable Place askNext(Line line, Picture<GcuCommand> picture) {
        Look look = next(picture);
        if (look == null
                || !sign.keeper().isSent(picture.part((place, cell) -> place.equals(look.place()), name -> false))) {
            return null;
        }
        try {
            if (dialogue.ask(line, look.query, sign.group()) instanceof CurrentText read) {
                return agrees(look, read.text()) ? null : look.place();
            }
        } catch (DeviceRefusedException e) {
            LOG.debug("{}", e.getMessage());
        }
        if (!warned) {
            warned = true;
            LOG.warn(
                    "{} on bus {} has not answered readText, which verifyInterval needs",
                    sign.device().id(),
                    sign.device().bus());
        }
        return null;
    }

    /** The next look of this round, which begins if need be; null if there is nothing to look at. */
    private @Nullable Look next(Picture<GcuCommand> picture) {
        if (round.isEmpty()) {
            round.addAll(picture.cells().keySet());
            shortened.keySet().removeIf(query -> !round.contains(new Place(query.page(), query.line())));
        }
        while (!round.isEmpty()) {
            Place place = round.element();
            Picture.Cell<GcuCommand> cell = picture.cells().get(place);
            List<Look> looks = cell == null ? List.of() : looks(place, cell.content());
            Look look = asked < looks.size() ? looks.get(asked) : null;
            if (++asked >= looks.size()) {
                round.remove();
                asked = 0;
            }
            if (look != null) {
                return look;
            }
        }
        return null;
    }

    /** Whether the answer shows the line to be as it should. */
    private boolean agrees(Look look, RichText read) {
        RichText expected = look.expected;
        if (read.equals(expected) || (look.mayBeEmpty && read.isEmpty())) {
            shortened.remove(look.query);
            return true;
        }
        Shortened seen = new Shortened(expected, read);
        return !read.isEmpty()
                && expected.plain().startsWith(read.plain())
                && seen.equals(shortened.put(look.query, seen));
    }

    private static List<Look> looks(Place place, Content<GcuCommand> row) {
        List<Writing> writings = new ArrayList<>(Rows.writings(row));
        writings.sort(Comparator.comparingInt(Rows::from));
        List<Look> looks = new ArrayList<>();
        if (!row.partial() && (writings.isEmpty() || Rows.from(writings.get(0)) > 0)) {
            looks.add(look(
                    place,
                    0,
                    writings.isEmpty() ? RichText.EMPTY : writings.get(0).text(),
                    true));
        }
        writings.forEach(writing -> looks.add(look(place, Rows.from(writing), writing.text(), false)));
        return looks;
    }

    private static Look look(Place place, int column, RichText expected, boolean mayBeEmpty) {
        return new Look(new ReadText(place.area(), place.index(), column, 0xFF), expected, mayBeEmpty);
    }
}
