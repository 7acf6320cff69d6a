package io.github.camelserial.common.testkit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Driver;
import io.github.camelserial.common.frame.Dissector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md for a device module. A subclass in the module's root package applies them. */
public abstract class DeviceArchitecture {
    private static final String COMMON = "io.github.camelserial.common";
    private static final Map<String, JavaClasses> IMPORTED = new ConcurrentHashMap<>();

    private final String root = getClass().getPackageName();
    private final JavaClasses module = IMPORTED.computeIfAbsent(
            root,
            name -> new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .importPackages(name));

    @Test
    void hasTheFourPackages() {
        classes()
                .should()
                .resideInAnyPackage(root, root + ".protocol", root + ".driver", root + ".sim")
                .check(module);
    }

    @Test
    void protocolUsesOnlyFramingMessagesAndText() {
        mayUse("protocol");
    }

    @Test
    void protocolHasNoInputOutputAndNoThreads() {
        noClasses()
                .that()
                .resideInAPackage(root + ".protocol")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net|nio\\.file|nio\\.channels|util\\.concurrent)\\..*|java\\.io\\.File.*"
                        + "|java\\.lang\\.Thread")
                .check(module);
    }

    @Test
    void driverUsesOnlyTheProtocolAndTheBus() {
        mayUse(
                "driver",
                COMMON + ".bus",
                COMMON + ".error",
                COMMON + ".port",
                COMMON + ".keep",
                COMMON + ".layout",
                COMMON + ".log",
                COMMON + ".model",
                "org.slf4j");
    }

    @Test
    void simulatorUsesOnlyTheProtocolAndItsBase() {
        mayUse("sim", COMMON + ".sim", COMMON + ".layout");
    }

    @Test
    void knowsNoOtherDevice() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(?!\\Q" + root + "\\E\\.|\\Q" + COMMON + "\\E\\.)io\\.github\\.camelserial\\..*")
                .check(module);
    }

    @Test
    void driversAndDissectorsAreInternal() {
        classes()
                .that()
                .areAssignableTo(Driver.class)
                .or()
                .implement(Dissector.class)
                .and()
                .arePublic()
                .should()
                .beAnnotatedWith(Internal.class)
                .check(module);
    }

    @Test
    void itsPackagesHaveNoCycle() {
        slices().matching("io.github.camelserial.(**)")
                .should()
                .beFreeOfCycles()
                .check(module);
    }

    @Test
    void theApiNeedsNothingInternal() {
        assertThat(Api.leaks(module)).isEmpty();
    }

    private void mayUse(String room, String... more) {
        List<String> allowed = new ArrayList<>(List.of(more));
        allowed.addAll(List.of("java..", "org.jspecify..", root + "." + room, root + ".protocol"));
        allowed.addAll(List.of(COMMON + ".api", COMMON + ".frame", COMMON + ".message", COMMON + ".text"));
        classes()
                .that()
                .resideInAPackage(root + "." + room)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(module);
    }
}
