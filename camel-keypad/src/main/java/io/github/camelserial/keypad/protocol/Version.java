package io.github.camelserial.keypad.protocol;

/**
 * {@code VERS}: asks a module for its {@link ModuleVersion}.
 *
 * @param module 0 to 15, in two digits
 */
public record Version(int module) implements KeypadCommand {
    public Version {
        Keys.checkModule(module);
    }

    @Override
    public String text() {
        return "VERS" + Keys.twoDigits(module);
    }
}
