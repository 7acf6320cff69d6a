package io.github.camelserial.board;

import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.timetable.BoardOptions;
import io.github.camelserial.timetable.Content;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one sign shows, and where it hangs.
 *
 * @param font the location of its font file; null if the font is not known
 * @param columns the pixel columns of its cells; null to work them out
 * @param lines the lines to show; empty for all
 * @param platforms the platform codes or stop ids to show; empty for all
 * @param direction the direction to show; empty for all
 */
record SignPlan(
        List<String> stops,
        String bus,
        int address,
        int rows,
        int width,
        @Nullable String font,
        @Nullable String columns,
        Set<String> lines,
        Set<String> platforms,
        String direction,
        Look look) {

    static SignPlan plain(List<String> stops, int address, int rows, int width, @Nullable String font, Look look) {
        return new SignPlan(stops, BoardRoutes.BUS, address, rows, width, font, null, Set.of(), Set.of(), "", look);
    }

    /** Those for its alerts, or else for its rows. */
    BoardOptions options(boolean alerts) {
        BoardOptions options = look.options();
        options.setContent(alerts ? Content.ALERTS : options.getContent());
        options.setStops(OptionList.join(stops));
        options.setRows(rows);
        options.setLines(OptionList.join(lines));
        options.setPlatforms(OptionList.join(platforms));
        options.setDirection(direction);
        options.setCharset(PageLayout.CHARSET);
        options.setPageTime(Duration.ZERO);
        return options;
    }
}
