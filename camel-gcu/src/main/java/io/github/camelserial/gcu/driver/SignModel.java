package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Memo;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Item;
import io.github.camelserial.common.model.Picture;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Telegrams;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What telegrams do to a sign, and which of them lead to what is wanted.
 *
 * @param height of the sign
 * @param heightIsStated whether that comes from the option {@code lines}
 * @param confirming whether the sign answers telegrams
 * @param options what the endpoints' options want of a sign in that group
 * @param metrics by which passages are set
 * @param latest the pages that were last asked for
 */
record SignModel(
        Height height,
        boolean heightIsStated,
        boolean confirming,
        Options options,
        Metrics metrics,
        Memo<Wanted<GcuCommand>, Pages> latest)
        implements DeviceModel<GcuCommand, Confirmed> {

    /**
     * What options want of a sign.
     *
     * @param hostTimeout zero for none
     * @param broadcast whether this is about all signs, of which they concern only one group
     * @param group that one
     */
    record Options(
            Duration hostTimeout,
            boolean broadcast,
            @Nullable Integer group) {}

    static SignModel of(Settings settings, int reportedLines, boolean confirming, boolean broadcast, Metrics metrics) {
        Integer stated = settings.find(GcuSettings.LINES);
        return new SignModel(
                new Height(stated == null ? reportedLines : stated),
                stated != null,
                confirming,
                new Options(
                        Objects.requireNonNullElse(settings.find(GcuSettings.HOST_TIMEOUT), Duration.ZERO),
                        broadcast,
                        settings.find(GcuSettings.GROUP)),
                metrics,
                new Memo<>());
    }

    @Override
    public Wanted<GcuCommand> state(Wanted<GcuCommand> wanted, Update<GcuCommand> update, Instant now) {
        Wanted<GcuCommand> stated = wanted.with(update);
        GcuCommand sequence = wanted.setUp(SetUps.SEQUENCE);
        ShowPages shown = View.including(sequence, update.text().area());
        if (update.layer() == 0 && update.show() && !shown.equals(sequence)) {
            stated = stated.withSetUp(SetUps.SEQUENCE, shown, now);
        }
        Passage passage = update.text().passage();
        // What it borrows is stored with the text, rather than by a second write ahead of its first telegram.
        return passage != null && set(passage, update.text(), metrics).pages().size() > 1
                ? Pages.secure(stated, pages(stated).lenders(), now)
                : stated;
    }

    @Override
    public Wanted<GcuCommand> command(Wanted<GcuCommand> wanted, GcuCommand command, boolean broadcast, Instant now) {
        return Edits.apply(Edits.withRowsFor(command, wanted, height, metrics), command, height, now);
    }

    /** A move of lines that are all known comes to the same as writing them in their new places. */
    @Override
    public boolean canRedo(Wanted<GcuCommand> wanted, GcuCommand command) {
        SortedMap<Integer, Item<GcuCommand>> rows = wanted.area(0, Moves.pageOf(command));
        return Moves.pageOf(command) >= 0
                && (options.broadcast
                        || (rows.containsKey(Place.REST)
                                && rows.values().stream()
                                        .map(Item::content)
                                        .allMatch(row -> row != null && !row.partial())));
    }

    @Override
    public void check(Update<GcuCommand> update) {
        if (height.isKnown() && update.reach() > height.lines() && !update.withdraws()) {
            throw new IllegalArgumentException((update.reach() == update.text().reach() ? "the text" : "fallbackText")
                    + " reaches line " + (update.reach() - 1) + ", counted from 0, but the sign "
                    + (heightIsStated ? "has lines=" + height.lines() : "reports " + height.lines() + " lines"));
        }
        checkPassage(update.text());
        if (update.fallback() != null) {
            checkPassage(update.fallback());
        }
    }

    /** By the stated font, so that a sign's reports do not decide which texts are refused. */
    private void checkPassage(TextBlock<GcuCommand> text) {
        Passage passage = text.passage();
        if (passage != null) {
            set(passage, text, metrics.asStated()).check();
        }
    }

    /** A text's passage on all the lines that the text has. */
    private SetPassage set(Passage passage, TextBlock<GcuCommand> text, Metrics by) {
        int whole = height.isKnown() ? height.lines() : Telegrams.FIELDS_PER_PAGE;
        return SetPassage.of(passage, text.whole() ? whole : text.contents().size(), by);
    }

    @Override
    public void check(Update<GcuCommand> update, Wanted<GcuCommand> result) {
        int page = update.text().area();
        if (update.text().contents().values().stream()
                .allMatch(row -> row.commands().isEmpty())) {
            return;
        }
        int shown = picture(result).cells().entrySet().stream()
                .filter(cell -> cell.getKey().area() == page)
                .mapToInt(cell -> cell.getValue().content().commands().size())
                .sum();
        int own = result.area(update.layer(), page).values().stream()
                .mapToInt(item ->
                        item.content() == null ? 0 : item.content().commands().size())
                .sum();
        Typesetter.checkFields(Math.max(shown, own));
    }

    @Override
    public Picture<GcuCommand> picture(Wanted<GcuCommand> wanted) {
        return pages(wanted).picture();
    }

    Pages pages(Wanted<GcuCommand> wanted) {
        return latest.get(
                wanted,
                same -> wanted.hasPassages()
                        ? Pages.of(unset(wanted), height.orAtLeast(wanted.reach()), metrics)
                        : new Pages(unset(wanted), Set.of(), List.of()));
    }

    private Picture<GcuCommand> unset(Wanted<GcuCommand> wanted) {
        List<Place> places = new ArrayList<>();
        int lines = height.orAtLeast(wanted.reach());
        wanted.areas().forEach(page -> IntStream.range(0, lines).forEach(line -> places.add(new Place(page, line))));
        Map<String, GcuCommand> setUp = new LinkedHashMap<>();
        for (String name : SetUps.ALL) {
            GcuCommand telegram = name.equals(SetUps.SEQUENCE) ? View.sequence(wanted) : wanted.setUp(name);
            if (name.equals(SetUps.CONFIGURE) && optionHolds(wanted, telegram)) {
                telegram = new Configure(options.hostTimeout);
            }
            if (telegram != null) {
                setUp.put(name, telegram);
            }
        }
        return Picture.of(wanted, places, setUp);
    }

    /** A command may change the host timeout that the option has set, but not switch it off. */
    private boolean optionHolds(Wanted<GcuCommand> wanted, @Nullable GcuCommand commanded) {
        return !options.hostTimeout.isZero()
                && (!options.broadcast || Objects.equals(options.group, wanted.group()))
                && !(commanded instanceof Configure configure
                        && !configure.hostTimeout().isZero());
    }

    @Override
    public boolean needs(Update<GcuCommand> update, String setUp) {
        return setUp.equals(SetUps.CONFIGURE)
                || (setUp.equals(SetUps.SEQUENCE) && (update.show() || update.layer() > 0));
    }

    @Override
    public boolean goesWith(Update<GcuCommand> update, Place place) {
        return place.area() == update.text().area();
    }

    @Override
    public boolean hides(Picture<GcuCommand> picture, Update<GcuCommand> update) {
        return update.show()
                && !update.withdraws()
                && !View.pages(picture).contains(update.text().area());
    }

    @Override
    public Picture<GcuCommand> inView(Picture<GcuCommand> picture) {
        List<Integer> pages = View.pages(picture);
        return picture.part((place, cell) -> pages.contains(place.area()), SetUps.SEQUENCE::equals);
    }

    @Override
    public String text(Picture<GcuCommand> inView) {
        return View.text(inView);
    }

    @Override
    public Confirmed unknown() {
        return Confirmed.UNKNOWN;
    }

    @Override
    public Confirmed doubt(Confirmed confirmed) {
        return confirmed.doubted();
    }

    @Override
    public Confirmed after(Confirmed confirmed, GcuCommand telegram, boolean acknowledged) {
        if (telegram instanceof Reset && !acknowledged) {
            return confirmed.doubted();
        }
        return new Confirmed(
                after(confirmed.memory(), telegram),
                after(confirmed.ifRestarted(), telegram).or(Memory.BLANK),
                confirmed.unacknowledged() || !acknowledged);
    }

    @Override
    public Confirmed perhapsAfter(Confirmed confirmed, GcuCommand telegram, boolean broadcast) {
        Confirmed after = after(confirmed, telegram, true);
        return new Confirmed(
                confirmed.memory().or(after.memory()),
                confirmed.ifRestarted().or(after.ifRestarted()),
                confirmed.unacknowledged());
    }

    /** A sign that answers is held to what it has confirmed, and a move on one of unknown height confirms little. */
    private Memory after(Memory memory, GcuCommand telegram) {
        return memory.after(
                telegram,
                page -> confirming && !height.isKnown()
                        ? Page.UNKNOWN
                        : page.moved(telegram, height.orAtLeast(page.rows().size())));
    }

    @Override
    public Confirmed beforeStating(Confirmed confirmed, Update<GcuCommand> update) {
        if (!confirmed.unacknowledged()) {
            return confirmed;
        }
        TextBlock<GcuCommand> text = update.text();
        Confirmed trusted =
                text.whole() ? confirmed.with(confirmed.memory().edit(text.area(), page -> Page.UNKNOWN)) : confirmed;
        for (int line : text.whole() ? Set.<Integer>of() : text.contents().keySet()) {
            trusted = trusted.without(new Place(text.area(), line));
        }
        // Sending a sequence of several pages again would start it over.
        boolean alone = trusted.memory().setUp().get(SetUps.SEQUENCE) instanceof ShowPages sequence
                && sequence.pages().size() == 1;
        return update.show() && alone ? trusted.with(trusted.memory().without(SetUps.SEQUENCE)) : trusted;
    }

    @Override
    public boolean confirms(Confirmed confirmed, Picture<GcuCommand> picture) {
        Memory memory = confirmed.memory();
        return !confirmed.unacknowledged()
                && memory.shows(picture.cells())
                && memory.setUp().entrySet().containsAll(picture.setUp().entrySet());
    }

    @Override
    public List<GcuCommand> plan(Confirmed confirmed, Picture<GcuCommand> picture, boolean repeatableOnly) {
        List<GcuCommand> telegrams = new ArrayList<>();
        Memory memory = confirmed.memory();
        GcuCommand configure = picture.setUp().get(SetUps.CONFIGURE);
        if (configure != null && !configure.equals(memory.setUp().get(SetUps.CONFIGURE))) {
            telegrams.add(configure);
            memory = after(memory, configure);
        }
        // A move on a sign of another height, or one that got lost, would leave lines that nobody knows of.
        boolean mayMove = !repeatableOnly && confirming && !confirmed.unacknowledged() && height.isKnown();
        for (int page : memory.shows(picture.cells()) ? Set.<Integer>of() : picture.areas()) {
            telegrams.addAll(plan(page, memory.pages().get(page), picture, mayMove));
        }
        for (Map.Entry<String, GcuCommand> entry : picture.setUp().entrySet()) {
            if (!entry.getValue().equals(memory.setUp().get(entry.getKey()))) {
                telegrams.add(entry.getValue());
            }
        }
        return telegrams;
    }

    private List<GcuCommand> plan(int page, Page known, Picture<GcuCommand> picture, boolean mayMove) {
        SortedMap<Integer, Content<GcuCommand>> rows = new TreeMap<>();
        Set<Integer> layers = new HashSet<>();
        picture.cells().subMap(new Place(page, 0), new Place(page + 1, 0)).forEach((place, cell) -> {
            rows.put(place.index(), cell.content());
            layers.add(cell.layer());
        });
        PagePlan plan = new PagePlan(page, rows);
        // A cover of some lines would jump about with the rows around it.
        return mayMove && layers.size() == 1 ? plan.withMoves(known, height.lines()) : plan.inPlace(known);
    }

    /** A sign of unknown height may lack the line, which is as good as blank. */
    @Override
    public boolean excuses(GcuCommand refused) {
        return refused instanceof ClearLine && !height.isKnown();
    }
}
