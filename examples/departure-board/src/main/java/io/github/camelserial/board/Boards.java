package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Feed;
import io.github.camelserial.board.gtfs.Timetable;
import io.github.camelserial.board.gtfs.TimetableReader;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes the boards that the command line asks for. */
final class Boards {
    private Boards() {}

    /** Reads the feed. One that is out of date is refused, unless it still has, or soon has, something to show. */
    static List<Board> load(Options options, Consumer<String> notes) throws IOException {
        List<Timetable> timetables;
        try (Feed feed = options.gtfs == null ? new DemoFeed() : Feed.open(options.gtfs)) {
            timetables = List.copyOf(
                    new TimetableReader(feed, notes).read(stops(options)).values());
        }
        InstantSource clock = clock(options, timetables.get(0).feedZone());
        Instant start = options.at == null
                ? clock.instant()
                : options.at.atZone(timetables.get(0).feedZone()).toInstant();
        List<Board> boards = new ArrayList<>();
        for (Timetable timetable : timetables) {
            Board board = new Board(timetable, options.rows, clock, notes);
            board.requireValidAt(start);
            boards.add(board);
        }
        return boards;
    }

    private static List<String> stops(Options options) {
        if (options.stop != null) {
            return List.of(options.stop);
        }
        // On a real bus, the next address may be somebody else's sign.
        return options.bus == null && !options.json ? DemoFeed.PLATFORMS : List.of(DemoFeed.STATION);
    }

    private static InstantSource clock(Options options, ZoneId zone) {
        if (options.at == null) {
            return options.once ? InstantSource.fixed(Instant.now()) : InstantSource.system();
        }
        Instant at = options.at.atZone(zone).toInstant();
        return options.once ? InstantSource.fixed(at) : new RunningClock(at);
    }
}
