package io.beamwatch.acquisition.notify;

import java.io.IOException;

/** The other end was reached, but not everyone is known to have the message. */
final class UnconfirmedException extends IOException {
    private static final long serialVersionUID = 1;

    /** Whether another try could change that. */
    final boolean mayPass;

    UnconfirmedException(String message, boolean mayPass) {
        super(message);
        this.mayPass = mayPass;
    }
}
