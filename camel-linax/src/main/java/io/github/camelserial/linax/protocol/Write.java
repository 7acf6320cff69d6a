package io.github.camelserial.linax.protocol;

/** Sets one of the {@link Parameters}. */
public record Write(String parameter, Object value) implements LinaxCommand {
    public Write {
        Parameter target = Parameters.named(parameter);
        if (target.access() == Parameter.Access.READ_ONLY) {
            throw new IllegalArgumentException(target + " is read-only");
        }
        parameter = target.name();
        value = target.decode(target.encode(value));
    }

    @Override
    public boolean service() {
        return Parameters.named(parameter).access() == Parameter.Access.SERVICE;
    }

    /** After a new address or speed, the recorder would not hear a second attempt. */
    @Override
    public boolean repeatable() {
        return !service() || Parameters.named(parameter).isSecret();
    }

    @Override
    public String toString() {
        return "Write[" + parameter + " = " + Parameters.named(parameter).shown(value) + "]";
    }
}
