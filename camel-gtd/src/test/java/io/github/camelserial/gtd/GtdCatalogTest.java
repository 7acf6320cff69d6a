package io.github.camelserial.gtd;

import io.github.camelserial.common.testkit.ComponentCatalog;
import io.github.camelserial.gtd.driver.GtdSettings;

class GtdCatalogTest extends ComponentCatalog {
    GtdCatalogTest() {
        super("gtd", GtdSettings.DEFAULTS);
    }
}
