package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;

/** What a sign is. */
@Internal
public enum DeviceKind {
    GCU,
    GTD,
    MEANDR;

    /** The name of one of its headers, such as {@code CamelGcuLayer}. */
    public String header(String name) {
        return "Camel" + name().charAt(0) + Names.of(this).substring(1) + name;
    }
}
