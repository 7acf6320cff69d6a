package io.github.camelserial.common.frame;

import io.github.camelserial.common.message.Check;

/** Ready-made framings. Each yields the frame without its check and delimiters. */
public final class Framings {
    private Framings() {}

    /** Frames laid out as {@code start}, data, check of the data, {@code end}. The start may be empty. */
    public static Framing<Bytes> delimited(Bytes start, Bytes end, Checksum checksum) {
        if (end.isEmpty()) {
            throw new IllegalArgumentException("a delimited frame needs an end delimiter");
        }
        return behind(start, checksum, input -> {
            int length = input.indexOf(end);
            if (length < 0) {
                return Scan.incomplete();
            }
            // A check byte may equal the delimiter, in which case the true one follows at once.
            for (int longer = length; longer <= length + checksum.length(); longer++) {
                if (longer + end.length() > input.length()) {
                    return Scan.incomplete();
                }
                if (input.slice(longer).startsWith(end) && checksum.verifies(input.slice(0, longer))) {
                    return Scan.found(longer + end.length(), input.slice(0, longer - checksum.length()));
                }
            }
            return Scan.badChecksum(length + end.length());
        });
    }

    /** Frames laid out as {@code start}, {@code length} bytes of data, check of the data. */
    public static Framing<Bytes> fixedLength(Bytes start, int length, Checksum checksum) {
        Check.range("length", length, 1, Framing.MAX_LENGTH / 2);
        return behind(start, checksum, input -> checked(input, length, checksum));
    }

    /**
     * Frames laid out as {@code start}, data, check of the data, where the data's byte at {@code offset} counts the
     * data bytes after it. {@code adjustment} is added to that count.
     */
    public static Framing<Bytes> lengthField(Bytes start, int offset, int adjustment, Checksum checksum) {
        Check.range("lengthOffset", offset, 0, 255);
        Check.range("lengthAdjustment", adjustment, -255, 255);
        return behind(start, checksum, input -> {
            if (input.length() <= offset) {
                return Scan.incomplete();
            }
            int following = input.get(offset) + adjustment;
            return following < 0 ? Scan.noise(1) : checked(input, offset + 1 + following, checksum);
        });
    }

    private static Scan<Bytes> checked(Bytes input, int length, Checksum checksum) {
        int total = length + checksum.length();
        if (input.length() < total) {
            return Scan.incomplete();
        }
        return checksum.verifies(input.slice(0, total))
                ? Scan.found(total, input.slice(0, length))
                : Scan.badChecksum(total);
    }

    private static Framing<Bytes> behind(Bytes start, Checksum checksum, Framing<Bytes> body) {
        return new Framing<>() {
            @Override
            public Scan<Bytes> scan(Bytes input) {
                if (!input.startsWith(start)) {
                    return start.startsWith(input) ? Scan.incomplete() : Scan.noise(1);
                }
                Scan<Bytes> scan = body.scan(input.slice(start.length()));
                if (scan instanceof Scan.Found<Bytes> found) {
                    return Scan.found(start.length() + found.length(), found.frame());
                }
                return scan instanceof Scan.Corrupt<Bytes> corrupt
                        ? Scan.corrupt(start.length() + corrupt.length(), corrupt.reason())
                        : scan;
            }

            @Override
            public boolean searchesDamage() {
                return checksum != Checksum.NONE;
            }
        };
    }
}
