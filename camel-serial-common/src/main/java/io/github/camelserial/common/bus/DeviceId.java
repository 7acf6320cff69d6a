package io.github.camelserial.common.bus;

/**
 * A device on a bus.
 *
 * @param type its URI scheme, such as {@code gcu}
 * @param address as its manual counts, or {@link #NO_ADDRESS} or {@link #BROADCAST}
 */
public record DeviceId(String type, int address) {
    /** The address of a device that has none. */
    public static final int NO_ADDRESS = -1;

    /** Stands for all devices of the type, whatever their protocol's broadcast address is. */
    public static final int BROADCAST = -2;

    public boolean isBroadcast() {
        return address == BROADCAST;
    }

    @Override
    public String toString() {
        return address == NO_ADDRESS ? type : type + " " + (isBroadcast() ? "all" : address);
    }
}
