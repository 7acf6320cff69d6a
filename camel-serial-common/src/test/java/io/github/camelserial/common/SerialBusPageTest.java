package io.github.camelserial.common;

import io.github.camelserial.common.testkit.ComponentPage;

class SerialBusPageTest extends ComponentPage {
    SerialBusPageTest() {
        super("serialbus");
    }
}
