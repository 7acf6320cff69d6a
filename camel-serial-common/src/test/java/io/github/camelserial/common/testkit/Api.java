package io.github.camelserial.common.testkit;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import io.github.camelserial.common.api.Internal;
import java.util.List;

/** What users may rely on: all that is public or protected, and not marked {@link Internal}. */
public final class Api {
    private Api() {}

    /** The methods and constructors of the API that take or return an internal type. */
    public static List<String> leaks(JavaClasses classes) {
        return classes.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)
                        || unit.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(unit -> !unit.isAnnotatedWith(Internal.class))
                .filter(unit -> unit.getAllInvolvedRawTypes().stream().anyMatch(Api::isInternal))
                .map(JavaCodeUnit::getFullName)
                .toList();
    }

    private static boolean isInternal(JavaClass type) {
        return type.isAnnotatedWith(Internal.class)
                || type.getEnclosingClass().filter(Api::isInternal).isPresent();
    }
}
