package io.github.camelserial.meandr;

import io.github.camelserial.common.testkit.ComponentCatalog;
import io.github.camelserial.meandr.driver.MeandrSettings;

class MeandrCatalogTest extends ComponentCatalog {
    MeandrCatalogTest() {
        super("meandr", MeandrSettings.DEFAULTS);
    }
}
