package io.github.camelserial.timetable.realtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.model.Translated;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A protobuf message, read by the field numbers of {@code gtfs-realtime.proto}. Nothing is decoded until it is asked
 * for, and no field is required, so a flaw costs only the entity that has it.
 */
record Fields(ByteString bytes) {

    /** The bytes are no protobuf message. */
    static final class Malformed extends RuntimeException {

        private static final long serialVersionUID = 1L;

        Malformed(String problem) {
            super(problem, null, false, false);
        }
    }

    /** The epoch second of the year 5138. Anything above is in milliseconds. */
    private static final long LATEST_SECOND = 100_000_000_000L;

    /** More than the trips of any detour. */
    private static final int MOST_REPEATS = 20_000;

    boolean isEmpty() {
        return bytes.isEmpty();
    }

    @Nullable
    Long number(int field) {
        List<Long> all = all(field, WireFormat.WIRETYPE_VARINT, CodedInputStream::readInt64);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** A field of 32 bits, or null. */
    @Nullable
    Integer integer(int field) {
        Long number = number(field);
        return number == null ? null : number.intValue();
    }

    int integer(int field, int otherwise) {
        return Objects.requireNonNullElse(integer(field), otherwise);
    }

    /** An epoch second, or null for none and for 0. Milliseconds, which some feeds send, cannot be mistaken. */
    @Nullable
    Long time(int field) {
        Long time = number(field);
        if (time == null || time == 0) {
            return null;
        }
        return time < 0 ? LATEST_SECOND : time > LATEST_SECOND ? Math.min(time / 1000, LATEST_SECOND) : time;
    }

    /** An id, as the timetable's reader would have it; empty if there is none. */
    String id(int field) {
        List<String> all = ids(field);
        return all.isEmpty() ? "" : all.get(all.size() - 1);
    }

    List<String> ids(int field) {
        return all(
                field,
                WireFormat.WIRETYPE_LENGTH_DELIMITED,
                in -> Texts.clean(in.readString()).strip());
    }

    /** A text for people to read. */
    String label(int field) {
        return Texts.oneLine(id(field));
    }

    /** A {@code TranslatedString}. */
    Translated translated(int field) {
        return new Translated(message(field).messages(1).stream()
                .map(translation -> new Translated.Version(translation.id(2), translation.label(1)))
                .toList());
    }

    /** A message, which is empty if there is none. Protobuf merges repeats as if they stood end to end. */
    Fields message(int field) {
        List<ByteString> parts = all(field, WireFormat.WIRETYPE_LENGTH_DELIMITED, CodedInputStream::readBytes);
        return new Fields(parts.size() == 1 ? parts.get(0) : ByteString.copyFrom(parts));
    }

    List<Fields> messages(int field) {
        return all(field, WireFormat.WIRETYPE_LENGTH_DELIMITED, in -> new Fields(in.readBytes()));
    }

    private <T> List<T> all(int field, int wireType, Value<T> value) {
        if (bytes.isEmpty()) {
            return List.of();
        }
        List<T> found = new ArrayList<>(1);
        CodedInputStream in = bytes.newCodedInput();
        in.enableAliasing(true);
        try {
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                if (WireFormat.getTagFieldNumber(tag) == field && WireFormat.getTagWireType(tag) == wireType) {
                    found.add(value.read(in));
                } else if (!in.skipField(tag)) {
                    throw new Malformed("a group ends that never began");
                }
                if (found.size() > MOST_REPEATS) {
                    throw new Malformed("field " + field + " is repeated beyond reason");
                }
            }
        } catch (IOException e) {
            throw new Malformed(String.valueOf(e.getMessage()));
        }
        return found;
    }

    private interface Value<T> {
        T read(CodedInputStream in) throws IOException;
    }
}
