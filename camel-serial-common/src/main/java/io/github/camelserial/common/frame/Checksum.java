package io.github.camelserial.common.frame;

/** The checks that serial protocols put behind a frame. */
public enum Checksum {
    /** No check. */
    NONE(0),
    /** The low byte of the sum. */
    SUM8(1),
    /** The low byte of the sum, inverted. */
    SUM8_INVERTED(1),
    /** The two's complement of the sum, also called LRC. */
    SUM8_NEGATED(1),
    /** The low byte of the sum with bit 7 set. It cannot see an error in bit 7. */
    SUM7(1),
    /** All bytes combined by exclusive or, also called BCC. */
    XOR(1),
    /** CRC-16/MODBUS, low byte first. */
    CRC16_MODBUS(2),
    /** CRC-16/CCITT-FALSE, high byte first. */
    CRC16_CCITT(2);

    private final int length;

    Checksum(int length) {
        this.length = length;
    }

    /** The number of check bytes. */
    public int length() {
        return length;
    }

    /** The check bytes for the data, in the order in which they travel. */
    public Bytes of(Bytes data) {
        return switch (this) {
            case NONE -> Bytes.EMPTY;
            case SUM8 -> Bytes.of(sum(data) & 0xFF);
            case SUM8_INVERTED -> Bytes.of(~sum(data) & 0xFF);
            case SUM8_NEGATED -> Bytes.of(-sum(data) & 0xFF);
            case SUM7 -> Bytes.of((sum(data) & 0xFF) | 0x80);
            case XOR -> Bytes.of(xor(data));
            case CRC16_MODBUS -> modbus(data);
            case CRC16_CCITT -> ccitt(data);
        };
    }

    /** The data followed by its check. */
    public Bytes append(Bytes data) {
        return data.concat(of(data));
    }

    /** Whether the last bytes are the check of all before them. */
    public boolean verifies(Bytes dataAndCheck) {
        int end = dataAndCheck.length() - length;
        return end >= 0 && of(dataAndCheck.slice(0, end)).equals(dataAndCheck.slice(end));
    }

    private static int sum(Bytes data) {
        int sum = 0;
        for (int i = 0; i < data.length(); i++) {
            sum += data.get(i);
        }
        return sum;
    }

    private static int xor(Bytes data) {
        int xor = 0;
        for (int i = 0; i < data.length(); i++) {
            xor ^= data.get(i);
        }
        return xor;
    }

    private static Bytes modbus(Bytes data) {
        int crc = 0xFFFF;
        for (int i = 0; i < data.length(); i++) {
            crc ^= data.get(i);
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xA001;
            }
        }
        return Bytes.of(crc & 0xFF, crc >> 8);
    }

    private static Bytes ccitt(Bytes data) {
        int crc = 0xFFFF;
        for (int i = 0; i < data.length(); i++) {
            crc ^= data.get(i) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = ((crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021) & 0xFFFF;
            }
        }
        return Bytes.of(crc >> 8, crc & 0xFF);
    }
}
