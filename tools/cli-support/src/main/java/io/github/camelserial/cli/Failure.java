package io.github.camelserial.cli;

import io.github.camelserial.common.message.Names;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.ResolveEndpointFailedException;

/**
 * What a user is told of an exception.
 *
 * @param message the cause in one line, without the messages of the exceptions that only wrap it
 * @param exitCode {@link #BAD_INPUT} or {@link #FAILED}
 */
public record Failure(String message, int exitCode) {
    /** The exit code when a device or a bus failed. */
    public static final int FAILED = 1;

    /** The exit code when the user has to correct an argument, an option or a file. */
    public static final int BAD_INPUT = 2;

    /** Only the first name of Camel's list, since nothing tells where a value ends, and any may be a secret. */
    private static final Pattern UNKNOWN_OPTIONS = Pattern.compile("Unknown parameters=\\[\\{([^=]*)");

    /** Explains the exception. An {@link IllegalArgumentException} anywhere among its causes means bad input. */
    public static Failure of(Throwable error) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable cause = error; cause != null && !chain.contains(cause); cause = cause.getCause()) {
            chain.add(cause);
        }
        String line = describe(chain).strip().replaceAll("\\s*\\R\\s*", " ");
        return new Failure(Names.printable(line), chain.stream().anyMatch(Failure::isBadInput) ? BAD_INPUT : FAILED);
    }

    private static boolean isBadInput(Throwable error) {
        return error instanceof IllegalArgumentException
                || error instanceof PropertyBindingException
                || error instanceof ResolveEndpointFailedException
                || error instanceof NoSuchEndpointException;
    }

    private static String describe(List<Throwable> chain) {
        String option = "";
        for (Throwable error : chain) {
            if (error instanceof PropertyBindingException binding) {
                // The cause of a failed conversion knows the value, but not whose it was.
                option = "option " + binding.getPropertyName() + ": ";
            }
            if (!isWrapper(error)) {
                return option + message(error);
            }
        }
        return message(chain.get(0));
    }

    private static boolean isWrapper(Throwable error) {
        Throwable cause = error.getCause();
        return cause != null
                && (error.getClass().getName().startsWith("org.apache.camel.")
                        || error instanceof ExecutionException
                        || error instanceof CompletionException
                        || error instanceof InvocationTargetException
                        || error.getMessage() == null
                        || cause.toString().equals(error.getMessage()));
    }

    private static String message(Throwable error) {
        String message = Objects.requireNonNullElse(error.getMessage(), error.toString());
        Matcher unknown = UNKNOWN_OPTIONS.matcher(message);
        if (error instanceof ResolveEndpointFailedException && unknown.find()) {
            return "unknown option " + unknown.group(1);
        }
        if (error instanceof NumberFormatException) {
            return message.replace("For input string:", "not a valid number:");
        }
        return error instanceof OutOfMemoryError ? "out of memory; allow more with JAVA_OPTS=-Xmx512m or so" : message;
    }
}
