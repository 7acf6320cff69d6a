package io.github.camelserial.gcu;

import io.github.camelserial.common.testkit.ComponentPage;

class GcuPageTest extends ComponentPage {
    GcuPageTest() {
        super("gcu");
    }
}
