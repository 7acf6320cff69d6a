package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.AutoColumn;
import io.github.camelserial.common.layout.ColumnWidths;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.signs.inventory.DeviceKind;
import io.github.camelserial.signs.inventory.Face;
import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.signs.notice.Cover;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.timetable.BoardOptions;
import io.github.camelserial.timetable.Content;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.TimetableEndpoint;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Where departures, alerts and notices go on a sign, as options and texts for its endpoints. Immutable. */
@Internal
public final class SignLayout {

    /** The alerts lie over a blank page 1, and their further pages follow it, each for as long. */
    static final Map<String, String> BLANK_UNDER_ALERTS = Map.of("page", "1", "show", "false");

    private static final CharacterSet CODE_PAGE = CharacterSet.of(Charset.forName("IBM437"));
    private static final int ALERT_PAGES = 9;
    private static final double LONGEST_STEP_SECONDS = 127.5;
    private static final int GTD_COLUMNS = 40;
    private static final int USUAL_DIGITS = 4;

    /** These say how long departures hold and how they are set, so they are not for a sign's other texts. */
    private static final Set<String> FOR_DEPARTURES =
            Set.of("validFor", "fallbackText", "overflow", "waitFor", "align");

    private final DeviceKind device;
    private final Face face;
    private final Look look;
    private final Model model;

    /**
     * A text for one layer.
     *
     * @param line the one that it is for; null for the whole page
     * @param inColumns whether it has the departures in it
     * @param complete false if some of its notices have found no room
     * @param notices those that are in it
     */
    record Statement(String text, @Nullable Integer line, boolean inColumns, boolean complete, List<Notice> notices) {}

    /** All that decides how a notice is set. Signs with different headings or words can be of one model. */
    record Model(
            DeviceKind device,
            int lines,
            int width,
            Font font,
            @Nullable String digits) {}

    public SignLayout(DeviceKind device, Face face, Look look) {
        this.device = device;
        this.face = face;
        this.look = look;
        model = new Model(
                device, countLines(), face.width(), face.font(), look.endpoint().get("digits"));
    }

    /** The endpoint for a sign's departures, which has yet to start. Names go in as they are, which a URI would not allow. */
    public TimetableEndpoint timetable(CamelContext camel, String id, Listed listed, @Nullable Path state) {
        BoardOptions options = look.options();
        if (device == DeviceKind.MEANDR && !look.values().containsKey("content")) {
            options.setContent(Content.COUNTDOWN);
        }
        options.setStops(OptionList.join(listed.stops()));
        options.setRows(face.rows());
        options.setLines(OptionList.join(listed.lines()));
        options.setPlatforms(OptionList.join(listed.platforms()));
        options.setDirection(listed.direction());
        options.setCharset(device == DeviceKind.GCU ? look.endpoint().getOrDefault("charset", "IBM437") : null);
        TimetableEndpoint endpoint =
                new TimetableEndpoint("timetable:" + id, camel.getComponent("timetable", TimetableComponent.class));
        endpoint.setSource(Objects.requireNonNullElse(listed.sources().source(), ""));
        endpoint.setSourceOptions(listed.sources().options(state));
        endpoint.setBoardOptions(options);
        return endpoint;
    }

    /** Refuses a sign that is too narrow for those cells. */
    public void checkWidth(List<AutoColumn> columns) {
        int needed = new ColumnWidths(fitter(), List.of()).leastWidth(columns, face.width());
        if (device == DeviceKind.GCU && face.columns() == null && needed > face.width()) {
            throw new IllegalArgumentException("a width of " + face.width() + " pixels is too narrow for the cells "
                    + look.options().getCells() + ", which need " + needed);
        }
    }

    /** The options of all its endpoints. A sign with departures that are kept fresh blanks itself when the host is gone. */
    public Map<String, String> shared(boolean renewed) {
        Map<String, String> options = new HashMap<>();
        if (device == DeviceKind.GCU) {
            options.putAll(Map.of("width", "" + face.width(), "simulatedLines", "" + model.lines()));
            Optional.ofNullable(face.fontFile()).ifPresent(file -> options.put("font", file));
            options.putAll(renewed ? Map.of("hostTimeout", "5m") : Map.of());
        }
        options.putAll(look.endpoint());
        options.keySet().removeAll(FOR_DEPARTURES);
        return options;
    }

    /** An old time is worse than none, so departures that are {@code renewed} run out. */
    Map<String, String> departures(boolean renewed) {
        Map<String, String> options = validity(renewed);
        if (device != DeviceKind.MEANDR) {
            options.putAll(
                    Map.of("overflow", "shorten", "columns", Objects.requireNonNullElse(face.columns(), "auto")));
        }
        look.endpoint().forEach((name, value) -> {
            if (FOR_DEPARTURES.contains(name)) {
                options.put(name, value);
            }
        });
        return options;
    }

    Map<String, String> alerts(boolean renewed) {
        Map<String, String> options = validity(renewed);
        options.putAll(Map.of(
                "page", "1", "show", "false", "layer", "1", "overflow", "wrap", "lineCount", "" + model.lines()));
        return options;
    }

    /** For notices, whose layer and line are headers. */
    Map<String, String> notices(boolean inColumns) {
        if (device == DeviceKind.MEANDR) {
            return Map.of("waitFor", "accepted");
        }
        return inColumns
                ? Map.of(
                        "waitFor",
                        "accepted",
                        "overflow",
                        "shorten",
                        "columns",
                        Objects.requireNonNullElse(face.columns(), "auto"),
                        "pageTime",
                        look.endpoint().getOrDefault("pageTime", "6s"))
                : Map.of("waitFor", "accepted", "overflow", "wrap");
    }

    Surface surface() {
        return new Surface(Names.of(device), model.lines(), face.width(), face.font(), face.columns());
    }

    /** For what a sender addresses to the sign itself. The sign's options for its departures hold for layer 0 alone. */
    Map<String, String> direct(int layer, boolean json) {
        Map<String, String> options =
                new HashMap<>(device == DeviceKind.MEANDR ? Map.of() : Map.of("overflow", "wrap"));
        if (layer == 0) {
            options.putAll(
                    face.columns() == null ? Map.of() : Map.of("overflow", "shorten", "columns", face.columns()));
            look.endpoint()
                    .forEach((name, value) ->
                            options.compute(name, (same, old) -> FOR_DEPARTURES.contains(name) ? value : old));
        }
        options.putAll(Map.of("waitFor", "queued", "json", String.valueOf(json)));
        return options;
    }

    Model model() {
        return model;
    }

    boolean hasPages() {
        return device == DeviceKind.GCU;
    }

    /** Whether nothing that it is sent is ever confirmed. */
    boolean neverAnswers() {
        Map<String, String> options = look.endpoint();
        return Boolean.FALSE.equals(Typed.findTruth(options.getOrDefault("acknowledge", "true")))
                || "din-a".equalsIgnoreCase(options.get("link"))
                || "grid".equalsIgnoreCase(options.get("mode"));
    }

    String noInformation() {
        return device == DeviceKind.MEANDR ? "--" : look.options().getNoInformationText();
    }

    /** The rows below the heading. */
    String headed(String rows) {
        return headingRows() == 0 ? rows : (face.heading() + "\n" + rows).stripTrailing();
    }

    int headingRows() {
        return face.heading().isEmpty() || device == DeviceKind.MEANDR ? 0 : 1;
    }

    /** A paragraph for each alert, as far as the sign has pages for them. */
    String alertText(List<String> alerts) {
        List<String> pages = alerts.isEmpty()
                ? List.of()
                : PageSetter.wrap(alerts, fitter(), new PageSize(face.width(), model.lines()));
        return pages.size() <= ALERT_PAGES
                ? String.join("\n", alerts)
                : String.join("\f", pages.subList(0, ALERT_PAGES));
    }

    /** The command that has a GCU sign show its departures for 10 s, and then any alerts for 6 s a page. */
    static Map<String, Object> sequence(boolean withAlerts) {
        return Map.of(
                "operation",
                "showPages",
                "pages",
                withAlerts
                        ? List.of(Map.of("page", 0, "seconds", 10), Map.of("page", 1, "seconds", 6))
                        : List.of(Map.of("page", 0, "seconds", LONGEST_STEP_SECONDS)));
    }

    /** The pages that a notice takes by itself. A MEANDR shows only one that is no longer than its digits. */
    List<String> pages(Notice notice, Notice.Area area) {
        if (device == DeviceKind.MEANDR) {
            int digits = Typed.whole("digits", look.endpoint().getOrDefault("digits", "" + USUAL_DIGITS));
            return notice.text().stream()
                    .limit(1)
                    .filter(text -> text.length() <= digits)
                    .toList();
        }
        PageSize size = new PageSize(
                device == DeviceKind.GCU ? face.width() : GTD_COLUMNS,
                area == Notice.Area.LAST_LINE ? 1 : model.lines());
        return notice.text().stream()
                .flatMap(text -> Stream.of(text.split("\f")))
                .flatMap(page -> PageSetter.wrap(page.replace('\t', ' ').lines().toList(), fitter(), size).stream())
                .toList();
    }

    /**
     * What a cover comes to; null if the sign can show none of it. Where not all notices find room, the latest do.
     *
     * @param beneath the rows of layer 0, if nothing else lies below the cover
     */
    @Nullable
    Statement statement(Cover cover, @Nullable String beneath) {
        // A GTD has one screen on each layer, so its last line needs the rows above it written again.
        Notice.Area area = device == DeviceKind.GTD && beneath == null ? Notice.Area.PAGE : cover.area();
        boolean composed = device == DeviceKind.GTD && area == Notice.Area.LAST_LINE;
        int room = device == DeviceKind.MEANDR ? 1 : Passage.MOST_PAGES;
        Deque<String> texts = new ArrayDeque<>();
        boolean complete = true;
        List<Notice> included = new ArrayList<>();
        for (int i = cover.notices().size() - 1; i >= 0; i--) {
            Notice notice = cover.notices().get(i);
            List<String> pages = pages(notice, area);
            boolean fits = pages.size() <= room;
            complete &= fits || device == DeviceKind.MEANDR;
            if (!pages.isEmpty() && (fits || texts.isEmpty())) {
                // The driver wraps a whole text itself, and can do so again when it learns more of the sign.
                Stream<String> own = fits && !composed && device != DeviceKind.MEANDR
                        ? notice.text().stream()
                        : pages.stream().limit(room);
                texts.addFirst(own.map(text -> composed ? above(Objects.requireNonNull(beneath)) + text : text)
                        .collect(Collectors.joining("\f")));
                room = Math.max(0, room - pages.size());
                included.add(notice);
            }
        }
        return texts.isEmpty()
                ? null
                : new Statement(String.join("\f", texts), firstLine(area), composed, complete, included);
    }

    /** Null for a text that has the whole page. */
    private @Nullable Integer firstLine(Notice.Area area) {
        return device == DeviceKind.GCU && area == Notice.Area.LAST_LINE ? model.lines() - 1 : null;
    }

    /** Whether its statements depend on the departures. */
    boolean repeatsDepartures() {
        return device == DeviceKind.GTD;
    }

    private String above(String rows) {
        return Stream.concat(rows.lines(), Stream.generate(() -> ""))
                .limit(model.lines() - 1L)
                .map(row -> row + "\n")
                .collect(Collectors.joining());
    }

    private int countLines() {
        String stated = look.endpoint().get("lines");
        return stated != null && stated.matches("[1-9]\\d{0,2}")
                ? Integer.parseInt(stated)
                : face.rows() + headingRows();
    }

    private Map<String, String> validity(boolean renewed) {
        return new HashMap<>(renewed ? Map.of("validFor", "2m", "fallbackText", noInformation()) : Map.of());
    }

    private Fitter fitter() {
        return new Fitter(
                device == DeviceKind.GCU ? face.font() : Fitter.CHARACTERS,
                List.of(),
                text -> CODE_PAGE.fit(text, Unmappable.TRANSLITERATE));
    }
}
