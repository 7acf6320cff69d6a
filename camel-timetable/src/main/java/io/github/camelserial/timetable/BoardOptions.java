package io.github.camelserial.timetable;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.layout.Cell;
import io.github.camelserial.timetable.layout.RowLayout;
import io.github.camelserial.timetable.layout.Words;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.model.Rule;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of a {@code timetable} endpoint that say what it shows, and how. */
@UriParams
public class BoardOptions {

    @UriParam(
            description =
                    "The id or whole name of a stop, or of a station with all its platforms. For SIRI, by default all that it has.")
    private @Nullable String stop;

    @UriParam(
            description =
                    "Several stops for one board, separated by commas. A run that calls at more than one has one row.")
    private @Nullable String stops;

    @UriParam(description = "Hides what leaves sooner than this, for a sign that is a walk away from its stop.")
    private @Nullable Duration leadTime;

    @UriParam(description = "The most rows for each line and destination. By default any number.")
    private @Nullable Integer perLine;

    @UriParam(
            label = "advanced",
            description =
                    "Rules beyond the feeds' specifications to switch off, separated by commas: blocks, doubledTrips, noService.")
    private @Nullable String skipRules;

    @UriParam(defaultValue = "6", description = "How many departures are shown, or how many rows a page of alerts has.")
    private int rows = 6;

    @UriParam(description = "The lines to show, separated by commas. By default all.")
    private @Nullable String lines;

    @UriParam(description = "The platform codes or stop ids to show, separated by commas. By default all.")
    private @Nullable String platforms;

    @UriParam(description = "The direction to show: 0 or 1 in GTFS, a DirectionRef in SIRI. By default all.")
    private @Nullable String direction;

    @UriParam(description = "The language of names and alerts, such as de, where the feed has it.")
    private @Nullable String language;

    @UriParam(
            defaultValue = "departures",
            enums = "departures,alerts,arrivals,countdown",
            description = "What the body holds.")
    private Content content = Content.DEPARTURES;

    @UriParam(description = "Whether the body is a JSON array instead of rows of text.")
    private boolean json;

    @UriParam(
            defaultValue = "line,destination,time",
            description =
                    "The cells of a row. Others are platform, scheduled, minutes, delay, via, origin and mode. Arrivals have origin in place of destination by default.")
    private @Nullable String cells;

    @UriParam(
            description =
                    "How many characters each cell holds, such as 4,20,5; with font, how many pixels. Alerts and a countdown take one number. By default, and with 0, there is no limit.")
    private @Nullable String widths;

    @UriParam(description = "The sign's font file, with which widths counts pixels.")
    private @Nullable String font;

    @UriParam(
            description =
                    "Words to shorten where a text is too wide, such as Market:Mkt,Garden:Gdn. They go before the usual ones.")
    private @Nullable String abbreviations;

    @UriParam(description = "The sign's character set, such as IBM437. Texts are spelt in it before they are measured.")
    private @Nullable String charset;

    @UriParam(defaultValue = "min", description = "The word after a number of minutes.")
    private String minText = "min";

    @UriParam(defaultValue = "now", description = "What the minutes cell says in the last minute.")
    private String nowText = "now";

    @UriParam(defaultValue = "cancelled", description = "The remark on a cancelled departure.")
    private String cancelledText = "cancelled";

    @UriParam(defaultValue = "tomorrow", description = "The remark on a departure of the next day.")
    private String tomorrowText = "tomorrow";

    @UriParam(
            defaultValue = "No departures",
            description = "What shows when nothing leaves in the next 24 hours. For arrivals, by default No arrivals.")
    private @Nullable String noDeparturesText;

    @UriParam(defaultValue = "No information", description = "What shows when a new timetable no longer has the stop.")
    private String noInformationText = "No information";

    @UriParam(defaultValue = "(bus)", description = "The remark on a bus that runs in place of a train.")
    private String replacementText = "(bus)";

    @UriParam(description = "Other words for the mode cell, such as rail:Zug,ferry:Boot.")
    private @Nullable String modeTexts;

    @UriParam(
            label = "consumer",
            defaultValue = "30s",
            description = "How long an unchanged page waits before it is emitted again.")
    private Duration period = Duration.ofSeconds(30);

    @UriParam(
            label = "consumer",
            defaultValue = "6s",
            description = "How long each page of alerts shows. With 0, all come at once, with form feeds between them.")
    private Duration pageTime = Duration.ofSeconds(6);

    /** Checks the options that choose the departures. */
    Query query() {
        SourceOptions.positive("period", period);
        Duration lead = Check.time("leadTime", Objects.requireNonNullElse(leadTime, Duration.ZERO));
        if (lead.compareTo(Query.HORIZON) >= 0) {
            throw new IllegalArgumentException(
                    "leadTime must be under 24 hours, which is as far as a board looks ahead");
        }
        return new Query(
                Stream.concat(Stream.ofNullable(stop), OptionList.split(stops).stream())
                        .filter(name -> !name.isBlank())
                        .distinct()
                        .toList(),
                names(lines),
                names(platforms),
                Objects.requireNonNullElse(direction, "").strip(),
                Objects.requireNonNullElse(language, "").strip(),
                Check.range("rows", rows, 1, Integer.MAX_VALUE),
                lead,
                Check.range("perLine", Objects.requireNonNullElse(perLine, Integer.MAX_VALUE), 1, Integer.MAX_VALUE),
                content == Content.ARRIVALS,
                OptionList.split(skipRules).stream()
                        .map(name -> Names.parse("rule", Rule.class, name))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** Throws an {@link IllegalArgumentException} if an option is wrong by itself. */
    @Internal
    public void check() {
        query();
        rowLayout();
    }

    /** The cells and the words of a row. */
    @Internal
    public RowLayout rowLayout() {
        return new RowLayout(
                Cell.parse(getCells()),
                new Words(
                        minText,
                        nowText,
                        cancelledText,
                        tomorrowText,
                        getNoDeparturesText(),
                        noInformationText,
                        replacementText,
                        Words.modes(OptionList.split(modeTexts))));
    }

    private static Set<String> names(@Nullable String list) {
        return OptionList.split(list).stream().map(Texts::clean).collect(Collectors.toSet());
    }

    public @Nullable String getStop() {
        return stop;
    }

    public void setStop(@Nullable String stop) {
        this.stop = stop;
    }

    public int getRows() {
        return rows;
    }

    public void setRows(int rows) {
        this.rows = rows;
    }

    public @Nullable String getLines() {
        return lines;
    }

    public void setLines(@Nullable String lines) {
        this.lines = lines;
    }

    public @Nullable String getPlatforms() {
        return platforms;
    }

    public void setPlatforms(@Nullable String platforms) {
        this.platforms = platforms;
    }

    public @Nullable String getDirection() {
        return direction;
    }

    public void setDirection(@Nullable String direction) {
        this.direction = direction;
    }

    public @Nullable String getLanguage() {
        return language;
    }

    public void setLanguage(@Nullable String language) {
        this.language = language;
    }

    public Content getContent() {
        return content;
    }

    public void setContent(Content content) {
        this.content = content;
    }

    public boolean isJson() {
        return json;
    }

    public void setJson(boolean json) {
        this.json = json;
    }

    public String getCells() {
        return cells != null ? cells : content == Content.ARRIVALS ? "line,origin,time" : "line,destination,time";
    }

    public void setCells(String cells) {
        this.cells = cells;
    }

    public @Nullable String getWidths() {
        return widths;
    }

    public void setWidths(@Nullable String widths) {
        this.widths = widths;
    }

    public @Nullable String getFont() {
        return font;
    }

    public void setFont(@Nullable String font) {
        this.font = font;
    }

    public @Nullable String getAbbreviations() {
        return abbreviations;
    }

    public void setAbbreviations(@Nullable String abbreviations) {
        this.abbreviations = abbreviations;
    }

    public @Nullable String getCharset() {
        return charset;
    }

    public void setCharset(@Nullable String charset) {
        this.charset = charset;
    }

    public String getMinText() {
        return minText;
    }

    public void setMinText(String minText) {
        this.minText = minText;
    }

    public String getNowText() {
        return nowText;
    }

    public void setNowText(String nowText) {
        this.nowText = nowText;
    }

    public String getCancelledText() {
        return cancelledText;
    }

    public void setCancelledText(String cancelledText) {
        this.cancelledText = cancelledText;
    }

    public String getTomorrowText() {
        return tomorrowText;
    }

    public void setTomorrowText(String tomorrowText) {
        this.tomorrowText = tomorrowText;
    }

    public String getNoDeparturesText() {
        return noDeparturesText != null
                ? noDeparturesText
                : content == Content.ARRIVALS ? "No arrivals" : "No departures";
    }

    public void setNoDeparturesText(String noDeparturesText) {
        this.noDeparturesText = noDeparturesText;
    }

    public Duration getPeriod() {
        return period;
    }

    public void setPeriod(Duration period) {
        this.period = period;
    }

    public Duration getPageTime() {
        return pageTime;
    }

    public void setPageTime(Duration pageTime) {
        this.pageTime = pageTime;
    }

    public @Nullable String getStops() {
        return stops;
    }

    public void setStops(@Nullable String stops) {
        this.stops = stops;
    }

    public @Nullable Duration getLeadTime() {
        return leadTime;
    }

    public void setLeadTime(@Nullable Duration leadTime) {
        this.leadTime = leadTime;
    }

    public @Nullable Integer getPerLine() {
        return perLine;
    }

    public void setPerLine(@Nullable Integer perLine) {
        this.perLine = perLine;
    }

    public @Nullable String getSkipRules() {
        return skipRules;
    }

    public void setSkipRules(@Nullable String skipRules) {
        this.skipRules = skipRules;
    }

    public String getNoInformationText() {
        return noInformationText;
    }

    public void setNoInformationText(String noInformationText) {
        this.noInformationText = noInformationText;
    }

    public String getReplacementText() {
        return replacementText;
    }

    public void setReplacementText(String replacementText) {
        this.replacementText = replacementText;
    }

    public @Nullable String getModeTexts() {
        return modeTexts;
    }

    public void setModeTexts(@Nullable String modeTexts) {
        this.modeTexts = modeTexts;
    }
}
