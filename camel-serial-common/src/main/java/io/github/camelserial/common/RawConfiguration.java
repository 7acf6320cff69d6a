package io.github.camelserial.common;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Checksum;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.frame.Framings;
import io.github.camelserial.common.message.Names;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The frame layout of a device that has no component of its own. */
@UriParams
public class RawConfiguration {
    @UriParam(description = "Bytes, in hex, that go before the body.")
    private String start = "";

    @UriParam(description = "Bytes, in hex, that go after the body and its checksum.")
    private String end = "";

    @UriParam(
            defaultValue = "none",
            enums = "none,sum8,sum8Inverted,sum8Negated,sum7,xor,crc16Modbus,crc16Ccitt",
            description = "The check of the body, which goes after it.")
    private String checksum = "none";

    @UriParam(
            defaultValue = "none",
            enums = "none,delimited,fixedLength,lengthField",
            description = "How an incoming frame ends. With none, a producer awaits no answer and a consumer emits"
                    + " bytes as they come.")
    private String framing = "none";

    @UriParam(description = "With framing=fixedLength, the bytes in an incoming frame, without start and checksum.")
    private int length;

    @UriParam(description = "With framing=lengthField, where the length byte is, counted from 0 after the start.")
    private int lengthOffset;

    @UriParam(
            description = "With framing=lengthField, what to add to the length byte to get the number of bytes"
                    + " between it and the checksum.")
    private int lengthAdjustment;

    @UriParam(label = "advanced", description = "The start of incoming frames if it differs: hex, or none.")
    private @Nullable String replyStart;

    @UriParam(label = "advanced", description = "The end of incoming delimited frames, in hex, if it differs.")
    private @Nullable String replyEnd;

    @UriParam(
            label = "advanced",
            enums = "none,sum8,sum8Inverted,sum8Negated,sum7,xor,crc16Modbus,crc16Ccitt",
            description = "The check of incoming frames if it differs.")
    private @Nullable String replyChecksum;

    /** What turns a body into its frame. */
    UnaryOperator<Bytes> outgoing() {
        Bytes before = hex("start", start);
        Bytes after = hex("end", end);
        Checksum check = Names.parse("checksum", Checksum.class, checksum);
        return body -> before.concat(check.append(body)).concat(after);
    }

    /** What finds incoming frames, or null for none. */
    @Nullable
    Framing<Bytes> incoming() {
        Bytes before = hex("replyStart", Objects.requireNonNullElse(replyStart, start));
        Bytes after = hex("replyEnd", Objects.requireNonNullElse(replyEnd, end));
        Checksum check = Names.parse("checksum", Checksum.class, Objects.requireNonNullElse(replyChecksum, checksum));
        return switch (Names.parse("framing", RawFraming.class, framing)) {
            case NONE -> null;
            case DELIMITED -> Framings.delimited(before, after, check);
            case FIXED_LENGTH -> Framings.fixedLength(before, length, check);
            case LENGTH_FIELD -> Framings.lengthField(before, lengthOffset, lengthAdjustment, check);
        };
    }

    private static Bytes hex(String option, String value) {
        try {
            return value.equals("none") ? Bytes.EMPTY : Bytes.hex(value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
        }
    }

    public String getStart() {
        return start;
    }

    public void setStart(String start) {
        this.start = start;
    }

    public String getEnd() {
        return end;
    }

    public void setEnd(String end) {
        this.end = end;
    }

    public String getChecksum() {
        return checksum;
    }

    public void setChecksum(String checksum) {
        this.checksum = checksum;
    }

    public String getFraming() {
        return framing;
    }

    public void setFraming(String framing) {
        this.framing = framing;
    }

    public int getLength() {
        return length;
    }

    public void setLength(int length) {
        this.length = length;
    }

    public int getLengthOffset() {
        return lengthOffset;
    }

    public void setLengthOffset(int lengthOffset) {
        this.lengthOffset = lengthOffset;
    }

    public int getLengthAdjustment() {
        return lengthAdjustment;
    }

    public void setLengthAdjustment(int lengthAdjustment) {
        this.lengthAdjustment = lengthAdjustment;
    }

    public @Nullable String getReplyStart() {
        return replyStart;
    }

    public void setReplyStart(@Nullable String replyStart) {
        this.replyStart = replyStart;
    }

    public @Nullable String getReplyEnd() {
        return replyEnd;
    }

    public void setReplyEnd(@Nullable String replyEnd) {
        this.replyEnd = replyEnd;
    }

    public @Nullable String getReplyChecksum() {
        return replyChecksum;
    }

    public void setReplyChecksum(@Nullable String replyChecksum) {
        this.replyChecksum = replyChecksum;
    }
}
