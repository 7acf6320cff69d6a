package io.github.camelserial.board;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.inventory.Face;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.signs.inventory.Sources;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line. */
final class Options {
    private static final int MOST_ROWS = 255;
    private static final int NARROWEST = 96;

    @Option(names = "--gtfs", paramLabel = "ZIP|DIR|URL", description = "The timetable. Default: a made-up one.")
    @Nullable
    String gtfs;

    @Option(names = "--siri", paramLabel = "FILE|URL", description = "SIRI Stop Monitoring, in place of --gtfs.")
    @Nullable
    String siri;

    @Option(
            names = "--stop",
            paramLabel = "ID|NAME",
            description = "The stop, or a station with all its platforms; may be repeated.")
    List<String> stops = List.of();

    @Option(names = "--arrivals", description = "Show arrivals, with their origin, in place of departures.")
    boolean arrivals;

    @Option(names = "--lead-time", paramLabel = "TIME", description = "Hide what leaves sooner, such as 3m.")
    @Nullable
    String leadTime;

    @Option(
            names = "--per-line",
            paramLabel = "N",
            description = "At most that many rows for each line and destination.")
    @Nullable
    String perLine;

    @Option(
            names = "--replacement-text",
            paramLabel = "TEXT",
            description = "The remark on a bus that runs in place of a train.")
    @Nullable
    String replacementText;

    @Option(
            names = "--skip-rules",
            paramLabel = "LIST",
            description = "Switch off some of blocks, doubledTrips, noService.")
    @Nullable
    String skipRules;

    @Option(names = "--rows", paramLabel = "N", description = "Departures to show. Default: ${DEFAULT-VALUE}.")
    int rows = Face.USUAL_ROWS;

    @Option(
            names = "--realtime",
            paramLabel = "FILE|URL",
            description = "GTFS-Realtime, or SIRI Estimated Timetable or Situation Exchange; may be repeated.")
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
                    "Some of line, destination, time, platform, scheduled, minutes, delay, via, origin, mode. Default: the first three.")
    @Nullable
    String cells;

    @Option(names = "--language", paramLabel = "TAG", description = "The language of names and alerts, such as de.")
    @Nullable
    String language;

    @Option(names = "--time-zone", paramLabel = "ZONE", description = "The stop's zone, for a SIRI feed in UTC.")
    @Nullable
    String timeZone;

    @Option(
            names = "--request",
            paramLabel = "get|post|soap",
            description = "How the SIRI server is asked. Default: get.")
    @Nullable
    String request;

    @Option(
            names = "--requestor-ref",
            paramLabel = "TEXT",
            description = "Who asks, with post or soap; env:KEY is read from the environment.")
    @Nullable
    String requestorRef;

    @Option(
            names = "--names",
            paramLabel = "ZIP|DIR|URL",
            description = "A GTFS feed with the names that the SIRI server does not give.")
    @Nullable
    String names;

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
    int width = Face.USUAL_WIDTH;

    @Option(
            names = "--font",
            paramLabel = "FILE",
            description = "The sign's font, from serialctl measure. Default: learnt from the sign.")
    @Nullable
    Path font;

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "An option of the signs' gcu endpoints, such as acknowledge=false; may be repeated.")
    Map<String, String> endpointOptions = Map.of();

    @Option(names = "--once", description = "Update the sign one time, and exit.")
    boolean once;

    @Option(names = "--json", description = "Print a line of JSON per departure, and nothing else.")
    boolean json;

    /** Refuses what is wrong in any feed, before a large one is read. */
    void check() {
        if (config != null && (!stops.isEmpty() || bus != null)) {
            throw new IllegalArgumentException("--config names stops and buses, so it takes neither --stop nor --bus");
        }
        if (gtfs != null && stops.isEmpty() && config == null) {
            throw new IllegalArgumentException("--gtfs needs --stop, with a stop's id or name");
        }
        if (gtfs != null && siri != null) {
            throw new IllegalArgumentException("--siri takes the place of --gtfs; give one of them");
        }
        look().cellList();
        Check.range("--rows", rows, 1, hasSigns() ? MOST_ROWS : Integer.MAX_VALUE);
        Check.range("--width", width, NARROWEST, Face.WIDEST);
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
        Map<String, String> ofSiri = new HashMap<>();
        ofSiri.compute("timeZone", (key, none) -> timeZone);
        ofSiri.compute("request", (key, none) -> request);
        ofSiri.compute(
                "requestorRef", (key, none) -> requestorRef == null ? null : secret("--requestor-ref", requestorRef));
        ofSiri.compute("names", (key, none) -> names);
        return new Sources(
                gtfs,
                siri,
                realtime,
                ofSiri,
                headers("--realtime-header", headers),
                headers("--gtfs-header", gtfsHeaders),
                at == null ? null : at.toString());
    }

    Look look() {
        Map<String, String> values = new HashMap<>();
        values.compute("cells", (key, none) -> cells);
        values.compute("language", (key, none) -> language);
        values.compute("content", (key, none) -> arrivals ? "arrivals" : null);
        values.compute("leadTime", (key, none) -> leadTime);
        values.compute("perLine", (key, none) -> perLine);
        values.compute("replacement", (key, none) -> replacementText);
        values.compute("skipRules", (key, none) -> skipRules);
        return new Look(values, List.of(), endpointOptions);
    }

    private static String secret(String option, String text) {
        String name = text.replaceFirst("^\\{\\{(env:\\w+)}}$", "$1");
        String value = name.startsWith("env:") ? System.getenv(name.substring(4)) : text;
        if (value == null) {
            throw new IllegalArgumentException(option + " names " + Names.quote(text) + ", which is not set");
        }
        return value;
    }

    private static List<String> headers(String option, List<String> headers) {
        List<String> all = new ArrayList<>();
        for (String header : headers) {
            String[] parts = header.split("[:=]\\s*", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(option + " must be 'NAME: VALUE', or 'NAME: env:KEY'");
            }
            all.add(parts[0] + ":" + secret(option, parts[1]));
        }
        return all;
    }

    String port() {
        return Objects.requireNonNullElse(bus, "sim:");
    }

    /** A simulated sign that is not drawn would only slow the JSON down. */
    boolean hasSigns() {
        return bus != null || config != null || !json;
    }
}
