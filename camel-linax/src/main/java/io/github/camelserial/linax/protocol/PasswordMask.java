package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Mask;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hides the password in the traffic of recorders. It goes by the eleven bytes that come ahead of a telegram's data, so
 * it need not wait for the telegram's end, and puts up with damage to some of them. The checksum is moved by as much as
 * the data, so that it tells nothing of the password, and still tells whether the telegram was whole.
 */
@Internal
public final class PasswordMask implements Mask {

    /** {@code 68}, the length twice, {@code 68}, two addresses, function, field, two bytes of offset, count. */
    private static final int HEAD = 11;

    private static final int SIZE = 2;

    private final Direction host = new Direction();
    private final Direction recorders = new Direction();

    /** Whether the latest read was of the password, and has had no answer. */
    private boolean asked;

    @Override
    public Bytes hide(boolean fromHost, Bytes bytes) {
        Direction direction = fromHost ? host : recorders;
        return Bytes.of(IntStream.range(0, bytes.length())
                .map(i -> direction.next(bytes.get(i), fromHost))
                .toArray());
    }

    private final class Direction {
        private final int[] head = new int[HEAD];
        private int secretBytes;
        private int untilChecksum;
        private int shift;

        int next(int value, boolean fromHost) {
            int shown = value;
            if (secretBytes > 0) {
                secretBytes--;
                shift += HIDDEN - value;
                shown = HIDDEN;
            } else if (untilChecksum == 1) {
                shown = (value + shift) & 0xFF;
            }
            untilChecksum = Math.max(0, untilChecksum - 1);
            System.arraycopy(head, 1, head, 0, HEAD - 1);
            head[HEAD - 1] = value;
            look(fromHost);
            return shown;
        }

        private void look(boolean fromHost) {
            int count = head[10];
            boolean there = Linax.touchesPassword(head[7], head[8] << 8 | head[9]);
            if (head[3] == Frame.SD3 && head[6] == Frame.READ) {
                asked = there;
                return;
            }
            boolean function = head[6] == Frame.READ || head[6] == Frame.WRITE;
            long likeness = Stream.of(
                            head[0] == Frame.SD2,
                            head[1] == count + 7,
                            head[2] == count + 7,
                            head[3] == Frame.SD2,
                            function)
                    .filter(Boolean::booleanValue)
                    .count();
            boolean awaited = asked && !fromHost;
            // A telegram that has lost its start still has its function, field, offset and count.
            boolean headless =
                    function && there && head[9] == 0 && count > 0 && count <= Parameters.sizeOf(Linax.SYSTEM);
            if (headless || (likeness >= 3 && (there || awaited))) {
                secretBytes = Math.min(count == 0 ? SIZE : count, there ? SIZE - head[9] : SIZE);
                untilChecksum = count + 1;
                shift = 0;
                asked &= fromHost;
            }
        }
    }
}
