package io.github.camelserial.linax;

import io.github.camelserial.common.testkit.ComponentCatalog;
import io.github.camelserial.linax.driver.LinaxSettings;

class LinaxCatalogTest extends ComponentCatalog {
    LinaxCatalogTest() {
        super("linax", LinaxSettings.DEFAULTS);
    }
}
