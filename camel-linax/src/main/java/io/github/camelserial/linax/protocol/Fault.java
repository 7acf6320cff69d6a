package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Names;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The recorder's alarms. */
public enum Fault {
    CPU(0),
    RAM(1),
    EXTERNAL_RAM(2),
    CLOCK_COMMUNICATION(3),
    MEASUREMENT_TIMING(4),
    CPU_EEPROM_READ(5),
    CHANNEL_EEPROM_READ(6),
    CALIBRATION_CHECKSUM(7),
    PARAMETER_CHECKSUM(8),
    CHANNEL_EEPROM_WRITE(9),
    CPU_EEPROM_WRITE(10),
    WATCHDOG_RESET(11),
    PRINTER_QUEUE_FULL(12),
    PRINT_HEAD_STUCK(13),
    CLOCK_POWER_LOST(14),
    FEED_TOO_FAST_FOR_TEXT(15),
    INPUT_TYPE_UNSUPPORTED(16),
    OSCILLATOR_WATCHDOG_RESET(17);

    private final int bit;

    Fault(int bit) {
        this.bit = bit;
    }

    /** Its bit in the alarm status. */
    public long mask() {
        return 1L << bit;
    }

    /** The names of the bits that are set. One that the manual does not name is called by its number, as in bit18. */
    static List<String> names(long status) {
        return IntStream.range(0, Integer.SIZE)
                .filter(bit -> (status >> bit & 1) != 0)
                .mapToObj(bit -> Stream.of(values())
                        .filter(fault -> fault.bit == bit)
                        .map(fault -> Names.of(fault))
                        .findFirst()
                        .orElse("bit" + bit))
                .toList();
    }
}
