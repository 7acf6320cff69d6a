package io.github.camelserial.timetable;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.github.camelserial.common.testkit.Api;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.github.camelserial.timetable";
    private static final String COMMON = "io.github.camelserial.common";
    private static final JavaClasses MODULE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);

    @Test
    void knowsNoDeviceAndNoBus() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(?!" + ROOT + "|" + COMMON
                                + ".(api|frame.Bytes|json|layout|message|text|monitoring.NamedCheck|endpoint.(UriOptions|ComponentOptions|FontOption)))io.github.camelserial.*")
                .check(MODULE);
    }

    @Test
    void onlyTheRootKnowsCamel() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT)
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
