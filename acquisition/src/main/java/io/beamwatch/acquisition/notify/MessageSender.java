package io.beamwatch.acquisition.notify;

import io.beamwatch.config.rig.Recipient;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes messages to one recipient. For one thread at a time. */
public interface MessageSender {
    /**
     * The sender for a route.
     *
     * @param chart gives a PNG of the test as it stands, for e-mail
     */
    static MessageSender of(Recipient.Route route, Supplier<Optional<byte[]>> chart) {
        if (route instanceof Recipient.Webhook webhook) {
            return new WebhookSender(webhook);
        }
        if (route instanceof Recipient.Email email) {
            return new MailSender(email, chart);
        }
        return route instanceof Recipient.Topic topic
                ? new MqttSender(topic)
                : new SerialSender((Recipient.Port) route);
    }

    /**
     * Returns once the other end has taken the message.
     *
     * @throws IOException saying what to check, without any secret
     */
    void deliver(Message message) throws IOException, InterruptedException;

    /** Connects, or checks the connection, for a route that must be open before a message comes. */
    default void ensureConnected() throws IOException {}

    default void disconnect() {}
}
