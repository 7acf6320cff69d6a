package io.github.camelserial.keypad.protocol;

import java.util.List;

/**
 * The result of a scan.
 *
 * @param modules the addresses that answered, in ascending order
 */
public record Modules(List<Integer> modules) {
    public Modules {
        modules = List.copyOf(modules);
    }
}
