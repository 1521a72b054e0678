package io.beamwatch.dashboard.workbench;

import java.util.UUID;

/** Where a workbench listens on loopback, and the token that every request needs. */
public record WorkbenchLink(int port, String token) {

    /** With a new token. */
    public static WorkbenchLink on(int port) {
        return new WorkbenchLink(port, UUID.randomUUID().toString());
    }

    String address() {
        return "http://127.0.0.1:" + port + "/";
    }

    /** The address with the token. */
    public String url() {
        return address() + "?token=" + token;
    }
}
