package io.github.camelserial.serialctl;

/**
 * The one bus of a command, as in {@code --bus [NAME=]PORT}.
 *
 * @param name of the bus
 * @param port its definition
 */
record NamedPort(String name, String port) {

    static NamedPort parse(String text, String defaultName) {
        String[] parts = text.split("=", 2);
        return text.matches("[\\w.-]+=.*") ? new NamedPort(parts[0], parts[1]) : new NamedPort(defaultName, text);
    }
}
