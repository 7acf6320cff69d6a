package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Feed;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** A made-up station with two platforms, served round the clock on every day. Its tables are resources. */
final class DemoFeed implements Feed {
    static final String STATION = "market";
    static final List<String> PLATFORMS = List.of("market-1", "market-2");

    @Override
    public Optional<Content> file(String name) throws IOException {
        try (InputStream resource = DemoFeed.class.getResourceAsStream("demo/" + name)) {
            if (resource == null) {
                return Optional.empty();
            }
            // An offset and not a zone: where the clocks change, a 24-hour service has an hour missing or doubled.
            String offset =
                    OffsetDateTime.now(ZoneId.systemDefault()).getOffset().getId();
            byte[] table = new String(resource.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("LOCAL_OFFSET", offset)
                    .getBytes(StandardCharsets.UTF_8);
            return Optional.of(new Content(new ByteArrayInputStream(table), table.length));
        }
    }
}
