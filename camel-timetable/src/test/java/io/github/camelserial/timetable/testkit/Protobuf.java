package io.github.camelserial.timetable.testkit;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Encodes GTFS-Realtime from text such as {@code trip{trip_id:t1} stop{sequence:2 departure{delay:300}}}. It shares
 * nothing with the component. A time such as {@code 08:15} is on 12 March 2025, in UTC; {@code 32:15} is a day later.
 */
public final class Protobuf {

    public static final long MIDNIGHT = Instant.parse("2025-03-12T00:00:00Z").getEpochSecond();

    private static final Pattern TOKEN = Pattern.compile("(\\w+)\\{|}|(\\w+):(?:'([^']*)'|([^\\s}]+))");

    /** The numbers of the reference, under each field that holds the message. A $ marks a string. */
    private static final Map<String, String> FIELDS = Stream.of(
                    "feed header=1 entity=2",
                    "header version=$1 incrementality=2 timestamp=3",
                    "entity id=$1 is_deleted=2 update=3 vehicle=4 alert=5 new_stop=7 detour=8",
                    "update trip=1 stop=2 timestamp=4 delay=5 properties=6",
                    "trip trip_id=$1 start_time=$2 start_date=$3 is=4 route_id=$5 direction_id=6 modified=7",
                    "modified modifications_id=$1 trip_id=$2 start_time=$3 start_date=$4",
                    "properties trip_id=$1 start_date=$2 start_time=$3 headsign=$5",
                    "stop sequence=1 arrival=2 departure=3 id=$4 is=5 changes=6",
                    "changes assigned=$1 headsign=$2 pickup=3",
                    "arrival,departure delay=1 time=2 uncertainty=3 scheduled=4",
                    "alert active=1 communication=2 impact=3 for=5 effect=7 headline=10 description=11 severity=14",
                    "active,communication,impact start=1 end=2",
                    "for agency_id=$1 route_id=$2 route_type=3 trip=4 stop_id=$5 direction_id=6",
                    "headline,description,name,platform in=1",
                    "in text=$1 language=$2",
                    "new_stop id=$1 name=3 parent=$11 platform=15",
                    "detour trips=1 start_time=$2 date=$3 change=4",
                    "trips id=$1",
                    "change first=1 last=2 delay=3 instead=4",
                    "first,last sequence=1 id=$2",
                    "instead seconds=1 id=$2")
            .map(line -> line.split(" "))
            .flatMap(words -> Stream.of(words[0].split(","))
                    .flatMap(holder -> Stream.of(words).skip(1).map(field -> (holder + "." + field).split("="))))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

    private static final Map<String, Integer> ENUMS = Map.ofEntries(
            Map.entry("ADDED", 1),
            Map.entry("UNSCHEDULED", 2),
            Map.entry("CANCELED", 3),
            Map.entry("REPLACEMENT", 5),
            Map.entry("DUPLICATED", 6),
            Map.entry("DELETED", 7),
            Map.entry("NEW", 8),
            Map.entry("SKIPPED", 1),
            Map.entry("NO_DATA", 2),
            Map.entry("INFO", 2),
            Map.entry("WARNING", 3),
            Map.entry("SEVERE", 4));

    private Protobuf() {}

    /** A message made at that time, with an entity for each text between semicolons. */
    public static byte[] message(String time, String entities) {
        return feed("header{version:2.0 timestamp:" + time + "}"
                + Stream.of(entities.split(";"))
                        .filter(entity -> !entity.isBlank())
                        .map(entity -> " entity{" + entity + "}")
                        .collect(Collectors.joining()));
    }

    public static byte[] feed(String text) {
        return encode("feed", TOKEN.matcher(text));
    }

    /** The names of the fields of the message that a field holds, or none if it holds a value. */
    public static List<String> fieldsOf(String holder) {
        return FIELDS.keySet().stream()
                .filter(key -> key.startsWith(holder + "."))
                .map(key -> key.substring(holder.length() + 1))
                .sorted()
                .toList();
    }

    public static boolean isString(String holder, String field) {
        return FIELDS.get(holder + "." + field).startsWith("$");
    }

    private static byte[] encode(String holder, Matcher tokens) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (tokens.find() && !tokens.group().equals("}")) {
            String name = tokens.group(1) != null ? tokens.group(1) : tokens.group(2);
            String field = Objects.requireNonNull(FIELDS.get(holder + "." + name), holder + "." + name);
            int number = Integer.parseInt(field.replace("$", ""));
            String value = tokens.group(3) != null ? tokens.group(3) : tokens.group(4);
            if (value != null && !field.startsWith("$")) {
                varint(out, number << 3);
                varint(out, number(value));
            } else {
                byte[] bytes = value == null ? encode(name, tokens) : value.getBytes(StandardCharsets.UTF_8);
                varint(out, number << 3 | 2);
                varint(out, bytes.length);
                out.writeBytes(bytes);
            }
        }
        return out.toByteArray();
    }

    private static long number(String value) {
        String[] clock = value.split(":");
        if (clock.length > 1) {
            return MIDNIGHT + Long.parseLong(clock[0]) * 3600 + Long.parseLong(clock[1]) * 60;
        }
        return ENUMS.containsKey(value) ? ENUMS.get(value) : Long.parseLong(value);
    }

    private static void varint(ByteArrayOutputStream out, long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) rest & 0x7F | 0x80);
        }
        out.write((int) rest);
    }
}
