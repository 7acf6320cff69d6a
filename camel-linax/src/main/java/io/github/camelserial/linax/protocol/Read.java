package io.github.camelserial.linax.protocol;

/** Asks for one of the {@link Parameters}. */
public record Read(String parameter) implements LinaxQuery {
    public Read {
        parameter = Parameters.named(parameter).name();
    }

    @Override
    public boolean service() {
        return Parameters.named(parameter).isSecret();
    }

    /** The answer. Its value is a string, a number or a boolean. */
    public record Reading(String parameter, Object value) {
        @Override
        public String toString() {
            return parameter + " = " + Parameters.named(parameter).shown(value);
        }
    }
}
