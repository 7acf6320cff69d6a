package io.github.camelserial.linax;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/** A recorder that is little more than memory. It is written from the manual, and shares no code with the product. */
final class BareRecorder extends SimulatedDevice {

    /** The fields that hold settings, with their lengths. */
    static final Map<Integer, Integer> SETTINGS =
            Map.of(0x10, 18, 0x11, 79, 0x12, 79, 0x13, 79, 0x14, 79, 0x17, 128, 0x18, 10, 0x19, 20, 0x1B, 13);

    final Map<Integer, byte[]> memory = new ConcurrentHashMap<>();
    final List<Heard> heard = new CopyOnWriteArrayList<>();

    /** By field and offset. */
    volatile BiPredicate<Integer, Integer> rejects = (field, offset) -> false;

    volatile BiPredicate<Integer, Integer> forgets = (field, offset) -> false;
    volatile BiConsumer<Integer, Integer> afterWrite = (field, offset) -> {};
    volatile Bytes noise = Bytes.EMPTY;

    /** A telegram for this recorder; the field of a self-test is -1. */
    record Heard(long time, int to, boolean write, int field) {}

    BareRecorder(int address) {
        super("linax " + address);
        SETTINGS.forEach((field, size) -> memory.put(field, new byte[size]));
        memory.put(0x1C, new byte[] {1, 2, 26, 3, 4});
        memory.put(0x1E, new byte[35]);
        Arrays.fill(memory.get(0x17), (byte) ' ');
        put(0x10, 8, 20);
        put(0x10, 13, 60, 0, address, 4);
    }

    void put(int field, int offset, int... values) {
        for (int i = 0; i < values.length; i++) {
            memory.get(field)[offset + i] = (byte) values[i];
        }
    }

    int address() {
        return memory.get(0x10)[15] & 0xFF;
    }

    long writes() {
        return heard.stream().filter(Heard::write).count();
    }

    /** A simulated wire hands over whole telegrams. */
    @Override
    protected void onBytes(Bytes telegram) {
        int start = telegram.get(0);
        Bytes body = telegram.slice(start == 0x68 ? 4 : 1, telegram.length() - 2);
        int to = body.get(0);
        if (to != address() && to != 132) {
            return;
        }
        heard.add(new Heard(System.nanoTime(), to, start == 0x68, start == 0x10 ? -1 : body.get(3)));
        Bytes addresses = Bytes.of(body.get(1), to);
        Bytes answer = start == 0x10 ? Bytes.of(0x10) : answer(start == 0x68, body.slice(3));
        if (to != 132) {
            Bytes whole = addresses.concat(answer);
            Bytes head = answer.length() == 1 ? Bytes.of(0x10) : Bytes.of(0x68, whole.length(), whole.length(), 0x68);
            int sum = whole.toList().stream().mapToInt(value -> value).sum() & 0xFF;
            send(noise.concat(head).concat(whole).concat(Bytes.of(sum, 0x16)));
        }
    }

    private Bytes answer(boolean write, Bytes data) {
        int field = data.get(0);
        int offset = data.get(1) << 8 | data.get(2);
        if (!write) {
            return field == 0xF1
                    ? Bytes.of(0x16, 0)
                    : Bytes.of(0x15)
                            .concat(data.slice(0, 4))
                            .concat(Bytes.copyOf(memory.get(field)).slice(offset, offset + data.get(3)));
        } else if (rejects.test(field, offset)) {
            return Bytes.of(0x11);
        } else if (field != 0xF1 && !forgets.test(field, offset)) {
            System.arraycopy(data.toArray(), 4, memory.get(field), offset, data.get(3));
            afterWrite.accept(field, offset);
        }
        return Bytes.of(0x10);
    }

    @Override
    protected void onPowerUp() {}

    @Override
    protected List<String> draw() {
        return List.of();
    }
}
