package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import org.jspecify.annotations.Nullable;

/**
 * Brings a statement to the device of a {@link KeepingDriver}. Once begun it is not replaced by a newer one: with
 * frequent updates, the last rows would never be written.
 *
 * @param <S> the device's statements
 */
@SuppressWarnings("deprecation") // It is part of the deprecated driver.
final class StatementTask<S extends Statement<S>> implements Task {
    private final KeepingDriver<?, S> driver;
    private final S statement;
    private final @Nullable Validity<S> validity;
    private final Settings settings;
    private Outcome outcome = Outcome.UNCHANGED;
    private boolean adopted;

    StatementTask(KeepingDriver<?, S> driver, S statement, @Nullable Validity<S> validity, Settings settings) {
        this.driver = driver;
        this.statement = statement;
        this.validity = validity;
        this.settings = settings;
    }

    @Override
    public String name() {
        return "text";
    }

    @Override
    public boolean isStatement() {
        return true;
    }

    @Override
    @SuppressWarnings("unchecked") // Tasks of one driver have one type of statement.
    public boolean replaces(Task earlier) {
        return earlier instanceof StatementTask<?> other
                && other.driver.equals(driver)
                && ((S) other.statement).without(statement) == null;
    }

    @Override
    public @Nullable Result step(Line line) {
        adopt();
        driver.expire();
        if (validity != null && validity.isOver()) {
            return Result.SUPERSEDED;
        }
        if (!driver.isRight(statement)) {
            outcome = outcome.and(driver.mend(line, statement));
        }
        if (!driver.isRight(statement)) {
            return null;
        }
        driver.reconcile();
        return new Result(outcome, null);
    }

    @Override
    public void undelivered() {
        adopt();
        driver.reconcile();
    }

    private void adopt() {
        if (!adopted) {
            adopted = true;
            driver.adopt(statement, validity, settings);
        }
    }
}
