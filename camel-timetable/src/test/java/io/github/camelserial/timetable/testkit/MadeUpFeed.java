package io.github.camelserial.timetable.testkit;

import io.github.camelserial.timetable.gtfs.Feed;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A small feed for tests to alter. In 2025, trip t1 runs daily from Anger by Brücke (08:10) to Südkreuz. */
public final class MadeUpFeed {
    public final Map<String, String> files = new HashMap<>();
    public final List<String> notes = new ArrayList<>();

    public MadeUpFeed() {
        files.put("agency.txt", "agency_name,agency_timezone\nMade up,Europe/Berlin\n");
        files.put("stops.txt", """
                stop_id,stop_name,parent_station,platform_code,stop_lat,stop_lon,stop_timezone
                a,Anger,,,50.0,10.0,
                b,Brücke,,,50.1,10.0,
                c,Südkreuz,,,50.2,10.0,
                """);
        files.put("routes.txt", "route_id,route_short_name,route_long_name\nr,7,Seven\n");
        files.put("trips.txt", "route_id,service_id,trip_id,trip_headsign\n");
        files.put(
                "stop_times.txt",
                "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,stop_headsign\n");
        files.put("calendar.txt", """
                service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
                daily,1,1,1,1,1,1,1,20250101,20251231
                """);
        trip("t1", "Süd", "a 08:00:00", "b 08:10:00", "c 08:20:00");
    }

    public MadeUpFeed add(String file, String... rows) {
        files.merge(file, String.join("\n", rows) + "\n", String::concat);
        return this;
    }

    /** Adds a daily trip. Each call is a stop id and perhaps a time. Sequence numbers have growing gaps. */
    public MadeUpFeed trip(String id, String headsign, String... calls) {
        add("trips.txt", "r,daily," + id + ",\"" + headsign + "\"");
        for (int i = 0; i < calls.length; i++) {
            String[] call = (calls[i] + " ").split(" ", -1);
            add("stop_times.txt", String.join(",", id, call[1], call[1], call[0], String.valueOf(i * i), "", ""));
        }
        return this;
    }

    public MadeUpFeed replace(String file, String text, String replacement) {
        files.put(file, files.get(file).replace(text, replacement));
        return this;
    }

    public Path writeZip(Path zip, String folder, Charset charset) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip), charset)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(folder + file.getKey()));
                out.write(file.getValue().getBytes(charset));
            }
        }
        return zip;
    }

    public Feed feed(Charset charset) {
        return name -> Optional.ofNullable(files.get(name))
                .map(text -> text.getBytes(charset))
                .map(bytes -> new Feed.Content(new ByteArrayInputStream(bytes), bytes.length));
    }

    public Path writeFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        return folder;
    }
}
