package io.github.camelserial.board;

import io.github.camelserial.common.layout.ColumnWidths;
import io.github.camelserial.common.layout.Fitter;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.PageSetter;
import io.github.camelserial.common.layout.PageSize;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.timetable.BoardOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Divides a sign's pages between departures and alerts. The {@code gcu} endpoint fits both to the sign's font. */
final class PageLayout {

    static final int MIN_WIDTH = 96;
    static final int MAX_WIDTH = 1024;
    static final int MAX_ROWS = 255;

    /** A page holds 100 fields, and the usual row takes three. */
    static final int MAX_ROWS_IN_COLUMNS = 33;

    static final String CHARSET = "IBM437";

    private static final int ALERT_PAGES = 9;

    /** The further pages of the alerts follow page 1, each for as long. */
    private static final ShowPages WITH_ALERTS =
            new ShowPages(List.of(new ShowPages.Step(0, 10), new ShowPages.Step(1, 6)));

    private final SignPlan plan;
    private final Fitter fitter;

    /** Refuses a sign that is too narrow for its cells, at a stop with those lines. */
    PageLayout(SignPlan plan, Font font, Set<String> lines) {
        this.plan = plan;
        CharacterSet characters = CharacterSet.of(Charset.forName(CHARSET));
        fitter = new Fitter(font, List.of(), text -> characters.fit(text, Unmappable.TRANSLITERATE));
        BoardOptions words = plan.look().options();
        int needed =
                new ColumnWidths(fitter, List.of()).leastWidth(words.rowLayout().columns(lines), plan.width());
        if (plan.columns() == null && needed > plan.width()) {
            throw new IllegalArgumentException("a width of " + plan.width() + " pixels is too narrow for the cells "
                    + words.getCells() + ", which need " + needed);
        }
    }

    /** The {@code gcu} options for the departures. */
    Map<String, String> departuresOptions() {
        return Map.of("overflow", "shorten", "columns", Objects.requireNonNullElse(plan.columns(), "auto"));
    }

    /** The {@code gcu} options for the alerts, which lie over a blank page and use as many lines as the departures. */
    Map<String, String> alertsOptions() {
        return Map.of("page", "1", "show", "false", "layer", "1", "overflow", "wrap", "lineCount", "" + plan.rows());
    }

    /** A paragraph for each alert, as far as the sign has pages for them. */
    String alerts(String body) {
        List<String> alerts = body.replace('\f', '\n').lines().toList();
        List<String> pages = PageSetter.wrap(alerts, fitter, new PageSize(plan.width(), plan.rows()));
        return pages.size() <= ALERT_PAGES
                ? String.join("\n", alerts)
                : String.join("\f", pages.subList(0, ALERT_PAGES));
    }

    static ShowPages sequence(String alerts) {
        return alerts.isEmpty() ? ShowPages.only(0) : WITH_ALERTS;
    }
}
