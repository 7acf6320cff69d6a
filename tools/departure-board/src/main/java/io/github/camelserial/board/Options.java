package io.github.camelserial.board;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line. */
final class Options {
    static final int ROWS = 6;
    static final int WIDTH = 240;

    @Option(names = "--gtfs", paramLabel = "ZIP|DIR|URL", description = "The timetable. Default: a made-up one.")
    @Nullable
    String gtfs;

    @Option(names = "--siri", paramLabel = "FILE|URL", description = "SIRI Stop Monitoring, in place of --gtfs.")
    @Nullable
    String siri;

    @Option(names = "--stop", paramLabel = "ID|NAME", description = "The stop, or a station with all its platforms.")
    @Nullable
    String stop;

    @Option(names = "--rows", paramLabel = "N", description = "Departures to show. Default: ${DEFAULT-VALUE}.")
    int rows = ROWS;

    @Option(
            names = "--realtime",
            paramLabel = "FILE|URL",
            description = "GTFS-Realtime trip updates and alerts; may be repeated.")
    List<String> realtime = List.of();

    @Option(
            names = {"--realtime-header", "--header"},
            paramLabel = "'NAME: VALUE'",
            description =
                    "A request header for --realtime and --siri, such as an API key; a VALUE of env:KEY is read from the environment.")
    List<String> headers = List.of();

    @Option(names = "--gtfs-header", paramLabel = "'NAME: VALUE'", description = "The same for --gtfs.")
    List<String> gtfsHeaders = List.of();

    @Option(
            names = "--cells",
            paramLabel = "LIST",
            description =
                    "Some of line, destination, time, platform, scheduled, minutes, delay, via. Default: the first three.")
    @Nullable
    String cells;

    @Option(names = "--language", paramLabel = "TAG", description = "The language of names and alerts, such as de.")
    @Nullable
    String language;

    @Option(names = "--time-zone", paramLabel = "ZONE", description = "The stop's zone, for a SIRI feed in UTC.")
    @Nullable
    String timeZone;

    @Option(names = "--state", paramLabel = "DIR", description = "Keep what the signs show through a restart.")
    @Nullable
    Path state;

    @Option(names = "--config", paramLabel = "FILE", description = "Many signs, in a station.yaml.")
    @Nullable
    Path config;

    @Option(
            names = "--view-port",
            paramLabel = "N",
            description = "Show the signs in a browser, on this loopback port.")
    @Nullable
    Integer viewPort;

    @Option(
            names = "--at",
            paramLabel = "LOCAL-TIME",
            converter = LocalTimeConverter.class,
            description = "Start the clock at this time in the feed's zone, such as 2025-03-15T07:00.")
    @Nullable
    LocalDateTime at;

    @Option(
            names = "--bus",
            paramLabel = "PORT",
            description = "serial:/dev/ttyUSB0, tcp://host:4001 or rfc2217://host:2217. Default: a simulated sign.")
    @Nullable
    String bus;

    @Option(names = "--address", paramLabel = "N", description = "The sign's address. Default: ${DEFAULT-VALUE}.")
    int address = 1;

    @Option(names = "--width", paramLabel = "PIXELS", description = "The sign's width. Default: ${DEFAULT-VALUE}.")
    int width = WIDTH;

    @Option(
            names = "--font",
            paramLabel = "FILE",
            description = "The sign's font, from serialctl measure. Default: learnt from the sign.")
    @Nullable
    Path font;

    @Option(names = "--once", description = "Update the sign one time, and exit.")
    boolean once;

    @Option(names = "--json", description = "Print a line of JSON per departure, and nothing else.")
    boolean json;

    /** Refuses what is wrong in any feed, before a large one is read. */
    void check() {
        if (config != null && (stop != null || bus != null)) {
            throw new IllegalArgumentException("--config names stops and buses, so it takes neither --stop nor --bus");
        }
        if (gtfs != null && stop == null && config == null) {
            throw new IllegalArgumentException("--gtfs needs --stop, with a stop's id or name");
        }
        if (gtfs != null && siri != null) {
            throw new IllegalArgumentException("--siri takes the place of --gtfs; give one of them");
        }
        look().cellList();
        Check.range("--rows", rows, 1, hasSigns() ? PageLayout.MAX_ROWS : Integer.MAX_VALUE);
        Check.range("--width", width, PageLayout.MIN_WIDTH, PageLayout.MAX_WIDTH);
        Check.range("--address", address, 0, 127);
    }

    /** Whether to run the whole made-up station. */
    boolean isDemo() {
        return gtfs == null && siri == null && config == null && bus == null && !json && !once;
    }

    /** The location of the font file that the command line names, or null. */
    @Nullable
    String font() {
        return font == null ? null : font.toAbsolutePath().toString();
    }

    Sources sources() {
        return new Sources(gtfs, siri, realtime, timeZone);
    }

    Look look() {
        return new Look(cells, language, Map.of(), List.of());
    }

    String liveHeaders() {
        return headers("--realtime-header", headers);
    }

    String gtfsHeaders() {
        return headers("--gtfs-header", gtfsHeaders);
    }

    private static String headers(String option, List<String> headers) {
        List<String> all = new ArrayList<>();
        for (String header : headers) {
            String[] parts = header.split("[:=]\\s*", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(option + " must be 'NAME: VALUE', or 'NAME: env:KEY'");
            }
            String value = parts[1].startsWith("env:") ? System.getenv(parts[1].substring(4)) : parts[1];
            if (value == null) {
                throw new IllegalArgumentException(option + " names " + Names.quote(parts[1]) + ", which is not set");
            }
            all.add(parts[0] + ":" + value);
        }
        return OptionList.join(all);
    }

    String port() {
        return Objects.requireNonNullElse(bus, "sim:");
    }

    /** A simulated sign that is not drawn would only slow the JSON down. */
    boolean hasSigns() {
        return bus != null || config != null || !json;
    }
}
