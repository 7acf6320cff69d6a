package io.github.camelserial.signs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.github.camelserial.common.testkit.Api;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "io.github.camelserial.signs";
    private static final JavaClasses MODULE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);

    @Test
    void reachesDevicesOnlyThroughTheirEndpoints() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io.github.camelserial.(gcu|gtd|meandr|keypad|linax).*")
                .check(MODULE);
    }

    @Test
    void inventoryNoticesAndHistoryKnowNoCamel() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + ".inventory", ROOT + ".notice", ROOT + ".history")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.camel..")
                .check(MODULE);
    }

    @Test
    void itsPackagesHaveNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("io.github.camelserial.(**)")
                .should()
                .beFreeOfCycles()
                .check(MODULE);
    }

    @Test
    void theApiNeedsNothingInternal() {
        assertThat(Api.leaks(MODULE)).isEmpty();
    }
}
