package io.github.camelserial.gcu;

import io.github.camelserial.common.testkit.ComponentCatalog;
import io.github.camelserial.gcu.driver.GcuSettings;

class GcuCatalogTest extends ComponentCatalog {
    GcuCatalogTest() {
        super("gcu", GcuSettings.DEFAULTS);
    }
}
