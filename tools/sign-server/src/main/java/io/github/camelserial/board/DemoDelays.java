package io.github.camelserial.board;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;

/** Live data for a made-up timetable. */
@Internal
public final class DemoDelays {
    private DemoDelays() {}

    /** A repeated trip and its delay, in seconds. */
    @Internal
    public record Late(String trip, int first, int headway, int delay) {}

    /** A GTFS-Realtime message with no dates and no timestamp, which therefore holds on any day. */
    public static byte[] message(List<Late> delays) {
        ByteString message = nested(1, text(1, "2.0"));
        for (Late late : delays) {
            for (int start = late.first(); start < Duration.ofDays(1).toSeconds(); start += late.headway()) {
                ByteString trip = text(1, late.trip()).concat(text(2, LocalTime.ofSecondOfDay(start) + ":00"));
                ByteString delay = field(5, UnknownFieldSet.Field.newBuilder().addVarint(late.delay()));
                ByteString update = nested(3, nested(1, trip).concat(delay));
                message = message.concat(nested(2, text(1, late.trip() + start).concat(update)));
            }
        }
        return message.toByteArray();
    }

    private static ByteString text(int number, String text) {
        return nested(number, ByteString.copyFromUtf8(text));
    }

    private static ByteString nested(int number, ByteString bytes) {
        return field(number, UnknownFieldSet.Field.newBuilder().addLengthDelimited(bytes));
    }

    private static ByteString field(int number, UnknownFieldSet.Field.Builder value) {
        return UnknownFieldSet.newBuilder()
                .addField(number, value.build())
                .build()
                .toByteString();
    }
}
