package io.github.camelserial.timetable.source;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Keeps the bytes that are read through it, unless there are too many. */
final class Recording extends InputStream {

    private static final int SHARE_OF_HEAP = 32;

    private final InputStream in;
    private final long most = Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
    private ByteString.@Nullable Output kept = ByteString.newOutput();

    Recording(InputStream in) {
        this.in = in;
    }

    /** Null if there were too many. */
    @Nullable
    ByteString bytes() {
        return kept == null ? null : kept.toByteString();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        if (kept != null && count > 0) {
            kept.write(buffer, offset, count);
            kept = kept.size() > most ? null : kept;
        }
        return count;
    }
}
