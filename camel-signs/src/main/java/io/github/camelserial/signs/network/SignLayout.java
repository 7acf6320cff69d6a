package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.AutoColumn;
import io.github.camelserial.common.layout.ColumnWidths;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.signs.inventory.DeviceKind;
import io.github.camelserial.signs.inventory.Face;
import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.timetable.BoardOptions;
import io.github.camelserial.timetable.Content;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.TimetableEndpoint;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Where departures, alerts and notices go on a sign, as options for its endpoints. Immutable. */
@Internal
public final class SignLayout {

    /** The alerts lie over a blank page 1, and their further pages follow it, each for as long. */
    static final Map<String, String> BLANK_UNDER_ALERTS = Map.of("page", "1", "show", "false");

    private static final int ALERT_PAGES = 9;
    private static final double LONGEST_STEP_SECONDS = 127.5;

    /** These say how long departures hold and how they are set, so they are not for a sign's other texts. */
    private static final Set<String> FOR_DEPARTURES =
            Set.of("validFor", "fallbackText", "overflow", "waitFor", "align");

    private final DeviceKind device;
    private final Face face;
    private final Look look;
    private final NoticeSetter setter;

    public SignLayout(DeviceKind device, Face face, Look look) {
        this.device = device;
        this.face = face;
        this.look = look;
        setter = new NoticeSetter(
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
        int needed = new ColumnWidths(setter.fitter(), List.of()).leastWidth(columns, face.width());
        if (device == DeviceKind.GCU && face.columns() == null && needed > face.width()) {
            throw new IllegalArgumentException("a width of " + face.width() + " pixels is too narrow for the cells "
                    + look.options().getCells() + ", which need " + needed);
        }
    }

    /** The options of all its endpoints. A sign with departures that are kept fresh blanks itself when the host is gone. */
    public Map<String, String> shared(boolean renewed) {
        Map<String, String> options = new HashMap<>();
        if (device == DeviceKind.GCU) {
            options.putAll(Map.of("width", "" + face.width(), "simulatedLines", "" + setter.lines()));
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
                "page", "1", "show", "false", "layer", "1", "overflow", "wrap", "lineCount", "" + setter.lines()));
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
        return new Surface(Names.of(device), setter.lines(), face.width(), face.font(), face.columns());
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

    NoticeSetter setter() {
        return setter;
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
                : PageSetter.wrap(alerts, setter.fitter(), new PageSize(face.width(), setter.lines()));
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

    private int countLines() {
        String stated = look.endpoint().get("lines");
        return stated != null && stated.matches("[1-9]\\d{0,2}")
                ? Integer.parseInt(stated)
                : face.rows() + headingRows();
    }

    private Map<String, String> validity(boolean renewed) {
        return new HashMap<>(renewed ? Map.of("validFor", "2m", "fallbackText", noInformation()) : Map.of());
    }
}
