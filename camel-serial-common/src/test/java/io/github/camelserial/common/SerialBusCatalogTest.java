package io.github.camelserial.common;

import io.github.camelserial.common.testkit.ComponentCatalog;

class SerialBusCatalogTest extends ComponentCatalog {
    SerialBusCatalogTest() {
        super("serialbus", RawDriver.DEFAULTS);
    }
}
