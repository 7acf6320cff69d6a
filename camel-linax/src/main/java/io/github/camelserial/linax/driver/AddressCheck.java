package io.github.camelserial.linax.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import org.jspecify.annotations.Nullable;

/** Finds out whether a recorder may be given an address, which nobody else on the line may have. */
final class AddressCheck {

    /** Whatever {@code retries} says, one lost answer must not make an address seem free. */
    private static final int CALLS = 3;

    private final int address;
    private int calls;
    private @Nullable String obstacle;

    AddressCheck(int address) {
        this.address = address;
    }

    /** A task that takes the one which changes the address only if the check allows it. */
    static Task guarding(int address, Task change) {
        AddressCheck check = new AddressCheck(address);
        return new Task() {
            private boolean free;

            @Override
            public String name() {
                return change.name();
            }

            @Override
            public boolean repeatable() {
                return !free || change.repeatable();
            }

            @Override
            public @Nullable Result step(Line line) {
                if (free) {
                    return change.step(line);
                }
                boolean over = check.step(line);
                if (check.obstacle != null) {
                    throw new DeviceRefusedException(
                            line.incident(),
                            "the address was not changed: " + check.obstacle,
                            "Choose another.",
                            false);
                }
                free = over;
                return null;
            }
        };
    }

    /** Calls the address once, and returns whether the check is over. */
    boolean step(Line line) {
        if (address == line.settings().get(LinaxSettings.HOST_ADDRESS)) {
            obstacle = address + " is the hostAddress";
        } else if (new Dialogue(address).isThere(line)) {
            obstacle = "another recorder has address " + address;
        }
        return obstacle != null || ++calls == CALLS;
    }

    /** Why the address cannot be had, or null if nothing speaks against it. */
    @Nullable
    String obstacle() {
        return obstacle;
    }
}
