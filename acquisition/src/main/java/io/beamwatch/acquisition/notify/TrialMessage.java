package io.beamwatch.acquisition.notify;

import io.beamwatch.config.rig.Recipient;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** How a trial message to one recipient went. The problem is empty unless it failed. */
public record TrialMessage(String recipient, Outcome outcome, String problem) {
    public enum Outcome {
        SENT,
        /** A trip was connected to, and not sent. */
        REACHED,
        FAILED
    }

    /** With {@code trip}, a recipient that may stop the actuator gets the message too. */
    public static TrialMessage send(
            String testName, Recipient.Route route, boolean trip, Supplier<Optional<byte[]>> chart)
            throws InterruptedException {
        MessageSender sender = MessageSender.of(route, chart);
        try {
            if (route.isTrip() && !trip) {
                sender.ensureConnected();
                return new TrialMessage(route.label(), Outcome.REACHED, "");
            }
            sender.deliver(Message.of(
                    testName, "trial", "trial", "This is a trial message from beamwatch. Alarms will come this way."));
            return new TrialMessage(route.label(), Outcome.SENT, "");
        } catch (IOException e) {
            return new TrialMessage(route.label(), Outcome.FAILED, String.valueOf(e.getMessage()));
        } finally {
            sender.disconnect();
        }
    }
}
