package io.beamwatch.acquisition.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.instrument.link.MqttBrokers;
import io.beamwatch.config.rig.Recipient;
import java.io.IOException;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

/** Publishes a message at QoS 1. It stays connected, so that a trip goes at once and a broker that is down is known of. */
final class MqttSender implements MessageSender {
    private final Recipient.Topic topic;
    private @Nullable MqttClient client;

    MqttSender(Recipient.Topic topic) {
        this.topic = topic;
    }

    @Override
    public void ensureConnected() throws IOException {
        connected();
    }

    @Override
    public void deliver(Message message) throws IOException {
        try {
            connected()
                    .publish(
                            topic.link().topic(),
                            topic.message().map(text -> text.getBytes(UTF_8)).orElseGet(message::json),
                            1,
                            false);
        } catch (MqttException e) {
            disconnect();
            throw MqttBrokers.explain(topic.link(), e);
        }
    }

    private MqttClient connected() throws IOException {
        if (client == null || !client.isConnected()) {
            disconnect();
            client = MqttBrokers.connect(topic.link());
        }
        return client;
    }

    @Override
    public void disconnect() {
        if (client != null) {
            MqttBrokers.disconnect(client);
            client = null;
        }
    }
}
