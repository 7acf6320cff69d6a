package io.github.camelserial.common.message;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets the JSON form of a record leave a field out. So does {@code @Nullable}; all other fields are required. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Default {

    /** For a time: that of the host's clock. */
    String NOW = "now";
    /** The value that the field then has, as it would be written in a JSON string. */
    String value();
}
