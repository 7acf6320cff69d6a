package io.github.camelserial.common;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.camelserial.common.testkit.Api;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String COMMON = "io.github.camelserial.common";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(COMMON);

    @Test
    void knowsNoDevice() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.github\\.camelserial\\.(?!common\\.).*")
                .check(CLASSES);
    }

    @Test
    void theBusWorksWithoutCamel() {
        noClasses()
                .that()
                .resideOutsideOfPackages(COMMON, COMMON + ".endpoint", COMMON + ".monitoring")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.camel..", COMMON, COMMON + ".endpoint")
                .check(CLASSES);
    }

    @Test
    void whatProtocolsUseNeedsNoBus() {
        String[] pure = {COMMON + ".frame", COMMON + ".message", COMMON + ".text"};
        classes()
                .that()
                .resideInAnyPackage(pure)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        pure[0], pure[1], pure[2], COMMON + ".api", "java..", "org.jspecify..", "com.anyascii")
                .check(CLASSES);
    }

    @Test
    void itsPackagesHaveNoCycle() {
        slices().matching("io.github.camelserial.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theApiNeedsNothingInternal() {
        assertThat(Api.leaks(CLASSES)).isEmpty();
    }

    @Test
    void onlyPortsKnowTheirLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackage(COMMON + ".port..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.netty..", "com.fazecast..")
                .check(CLASSES);
    }

    @Test
    void theRoomsOfTheBusDependOneWay() {
        noClasses()
                .that()
                .resideInAnyPackage(COMMON + ".bus", COMMON + ".keep")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(COMMON + ".bus.scheduler", COMMON + ".bus.wire")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage(COMMON + ".bus.wire")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(COMMON + ".bus.scheduler")
                .check(CLASSES);
    }
}
