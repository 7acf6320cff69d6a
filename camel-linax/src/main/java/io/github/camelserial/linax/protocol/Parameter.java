package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import java.util.Optional;

/** One of the recorder's {@link Parameters}. */
public final class Parameter {
    /** What may be done with a parameter. */
    public enum Access {
        /** Read, written and backed up. */
        SETTING,
        /** A setting that can lock people out or cut the recorder off. */
        SERVICE,
        /** Read and written, but not backed up. */
        CLOCK,
        READ_ONLY
    }

    /** What stands for the password in texts. */
    static final String HIDDEN = "(hidden)";

    private final String name;
    private final int field;
    private final int offset;
    private final Codec codec;
    private final Access access;

    Parameter(String name, int field, int offset, Codec codec, Access access) {
        this.name = name;
        this.field = field;
        this.offset = offset;
        this.codec = codec;
        this.access = access;
    }

    public String name() {
        return name;
    }

    public int field() {
        return field;
    }

    public int offset() {
        return offset;
    }

    /** The number of bytes. */
    public int size() {
        return codec.size();
    }

    /** The offset behind the last byte. */
    public int end() {
        return offset + size();
    }

    public Access access() {
        return access;
    }

    /** The values that it takes, in words. */
    public String allowed() {
        return codec.allowed();
    }

    /** Whether it belongs in a backup. */
    public boolean isSetting() {
        return access == Access.SETTING || access == Access.SERVICE;
    }

    /** Whether it is the password. */
    public boolean isSecret() {
        return Linax.touchesPassword(field, offset);
    }

    /** The bytes of the lowest or first value. */
    public Bytes initial() {
        return encode(codec.initial());
    }

    /** The bytes for a value; an {@link IllegalArgumentException} says what is allowed. */
    public Bytes encode(Object value) {
        boolean single = value instanceof CharSequence || value instanceof Number || value instanceof Boolean;
        String problem = name + " takes " + allowed();
        try {
            Optional<Bytes> bytes = single ? codec.encoder().encode(name, value.toString()) : Optional.empty();
            return bytes.orElseThrow(() ->
                    new IllegalArgumentException(problem + (single ? ", but is given " + Names.quote(value) : "")));
        } catch (IllegalArgumentException e) {
            throw isSecret() ? new IllegalArgumentException(problem) : e;
        }
    }

    /** The bytes for a value, or nothing if it is not allowed. */
    Optional<Bytes> tryEncode(Object value) {
        try {
            return Optional.of(encode(value));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Whether a value that is not allowed is one that {@link #decode} may have given, rather than a slip. */
    boolean couldHold(Object value) {
        return codec.beyond().test(value.toString());
    }

    /** Whether it is a text, which can end in several ways that read alike. */
    boolean isText() {
        return codec.initial().equals("");
    }

    /** The value for its bytes: a string, a number or a boolean. */
    public Object decode(Bytes bytes) {
        return codec.decoder().apply(bytes);
    }

    /** Its value in the bytes of a field that start at {@code first}. */
    public Object within(Bytes bytes, int first) {
        return decode(bytes.slice(offset - first, end() - first));
    }

    /** The value, unless it is the password. */
    public Object shown(Object value) {
        return isSecret() ? HIDDEN : value;
    }

    @Override
    public String toString() {
        return name;
    }
}
