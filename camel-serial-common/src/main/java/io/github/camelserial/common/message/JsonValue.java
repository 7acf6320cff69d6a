package io.github.camelserial.common.message;

/**
 * A type whose JSON form is not an object of its fields. To be read from JSON as well, it has a public static method
 * {@code fromJson} with one parameter for each form that it accepts, such as a {@code String} or a list of records.
 */
public interface JsonValue {
    /** What to write in place of this value. */
    Object toJson();
}
