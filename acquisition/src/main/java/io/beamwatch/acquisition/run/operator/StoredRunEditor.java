package io.beamwatch.acquisition.run.operator;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/** Opens a run for each change, so that a command may change it in between. */
record StoredRunEditor(Path file, Runnable changed) implements RunEditor {
    @Override
    public List<Event> amend(Consumer<Amendment> changes, String reason) {
        return with(amendment -> {
            changes.accept(amendment);
            return amendment.commit(reason);
        });
    }

    @Override
    public Observed observe(OptionalDouble begun, Observing observing) {
        return with(amendment -> {
            amendment.observe(begun, observing);
            return new Observed(
                    amendment.commit("").get(0), amendment.observations().count());
        });
    }

    private synchronized <T> T with(Function<Amendment, T> work) {
        T result;
        try (Amendment amendment = Amendment.of(file)) {
            result = work.apply(amendment);
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        changed.run();
        return result;
    }
}
