package io.beamwatch.acquisition.exchange.influx;

import io.beamwatch.config.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The server could not be reached, or would not do what was asked. The message says what to check, and holds no secret. */
public final class InfluxException extends RuntimeException {
    private static final long serialVersionUID = 1;

    enum Reason {
        WRONG_LOGIN,
        NOT_ALLOWED,
        NO_DATABASE,
        /** It stored what it could, and will never take the rest, as when points are older than it keeps. */
        PARTIAL_WRITE,
        REFUSED,
        UNREACHABLE
    }

    private final Reason reason;

    InfluxException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    Reason reason() {
        return reason;
    }

    /** Whether it says nothing of the request itself, which may succeed later. */
    boolean mayPass() {
        return reason == Reason.UNREACHABLE || reason == Reason.WRONG_LOGIN;
    }

    /** As a command reports it: a wrong login or database is the user's mistake. */
    public RuntimeException forCommand() {
        String message = String.valueOf(getMessage());
        return reason == Reason.WRONG_LOGIN || reason == Reason.NOT_ALLOWED || reason == Reason.NO_DATABASE
                ? new InputException(message, this)
                : new UncheckedIOException(message, new IOException(message, this));
    }
}
