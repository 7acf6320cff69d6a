package io.github.camelserial.meandr.protocol;

/** The manual contradicts itself on which of 4C and 4E sets the address and which writes settings. */
public enum Dialect {
    /** 4E sets the address, as in the worked examples. */
    EXAMPLES,
    /** 4C sets the address, as in the list of commands. */
    LIST;

    /** Turns the code of the examples into the one on the wire, and back. */
    int translate(int code) {
        boolean disputed = code == SetAddress.CODE || code == WriteSettings.CODE;
        return this == LIST && disputed ? SetAddress.CODE + WriteSettings.CODE - code : code;
    }
}
