package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.instrument.link.MqttBrokers;
import io.beamwatch.config.rig.Link;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topic on a broker, at QoS 1. The session outlives the process and a message is acknowledged only once it is stored,
 * so the broker sends again whatever a crash would lose.
 */
final class MqttTransport implements Transport {
    static final int MAX_MESSAGE = 4 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(MqttTransport.class);

    /** A queue starts to arrive no later than this after the subscription is confirmed. */
    private static final long QUEUE_STARTS_NS = 50_000_000;

    private final Link.Mqtt link;
    private final List<String> otherTopics;
    private final String clientId;
    private volatile boolean released;

    /**
     * The client id belongs to one run, or else a rehearsal's queue would land in the real test.
     *
     * @param otherTopics those to which the session may have subscribed before a resume
     */
    MqttTransport(Link.Mqtt link, List<String> otherTopics, String clientId) {
        this.otherTopics = otherTopics;
        this.link = link;
        this.clientId = clientId;
    }

    @Override
    public void run(SourceReceiver receiver, BooleanSupplier running) throws IOException, InterruptedException {
        MqttClient client = MqttBrokers.client(link, clientId, text -> receiver.doubt(text, text));
        Session session = new Session(client, link.topic(), receiver);
        client.setManualAcks(true);
        client.setCallback(session);
        MqttBrokers.connect(link, client, true);
        try {
            client.subscribe(link.topic(), 1);
            session.open();
            if (!otherTopics.isEmpty()) {
                client.unsubscribe(otherTopics.toArray(String[]::new));
            }
            while (running.getAsBoolean()) {
                if (session.lost.await(50, TimeUnit.MILLISECONDS)) {
                    throw new IOException("the broker at " + link.url() + " has gone: check it and the network");
                }
            }
            session.finish();
            if (released) {
                client.unsubscribe(link.topic());
            }
        } catch (MqttException e) {
            throw MqttBrokers.explain(link, e);
        } finally {
            session.stop();
            MqttBrokers.disconnect(client);
        }
    }

    @Override
    public void release() {
        released = true;
    }

    private static final class Session implements MqttCallback {
        final CountDownLatch lost = new CountDownLatch(1);
        private final MqttClient client;
        private final SourceReceiver receiver;
        private final Pattern wanted;
        private boolean first = true;
        private long openedNs;
        private boolean open;
        private boolean stopped;

        Session(MqttClient client, String filter, SourceReceiver receiver) {
            wanted = Pattern.compile(
                    Stream.of(filter.replaceFirst("^\\$(share/[^/]+|queue)/", "")
                                    .split("/", -1))
                            .map(level -> level.equals("+") ? "[^/]*" : level.equals("#") ? ".*" : Pattern.quote(level))
                            .collect(Collectors.joining("/"))
                            .replaceFirst("/\\.\\*$", "(/.*)?"),
                    Pattern.DOTALL);
            this.client = client;
            this.receiver = receiver;
        }

        /** A kept session delivers before the subscription is confirmed, so either may come first. */
        synchronized void open() {
            if (!open) {
                open = true;
                receiver.opened(false);
                openedNs = System.nanoTime();
            }
        }

        synchronized void stop() {
            stopped = true;
        }

        /** Takes no more, and waits until what was taken is acknowledged. */
        void finish() throws InterruptedException {
            stop();
            receiver.finish();
            for (int waits = 0; waits < 300 && !receiver.allAcknowledged(); waits++) {
                Thread.sleep(10);
            }
        }

        @Override
        public synchronized void messageArrived(String topic, MqttMessage message) {
            if (stopped) {
                return;
            }
            open();
            byte[] payload = message.getPayload();
            if (!wanted.matcher(topic).matches()) {
                receiver.reject(
                        payload, 0, payload.length, "its topic, " + topic + ", is from an earlier subscription");
            } else if (message.isRetained()) {
                receiver.reject(payload, 0, payload.length, "the broker had retained it, so it is old");
            } else if (payload.length > MAX_MESSAGE) {
                receiver.reject(payload, 0, payload.length, "it is larger than " + (MAX_MESSAGE >> 20) + " MB");
            } else {
                if (first
                        && message.getQos() > 0
                        && System.nanoTime() - openedNs < QUEUE_STARTS_NS
                        && receiver.health().frames() > 0) {
                    receiver.backlogFollows();
                }
                first = false;
                receiver.message(topic, payload, message.isDuplicate());
            }
            int id = message.getId();
            int qos = message.getQos();
            if (qos > 0) {
                receiver.acknowledgeWhenStored(() -> acknowledge(id, qos));
            }
        }

        private void acknowledge(int id, int qos) {
            try {
                if (client.isConnected()) {
                    client.messageArrivedComplete(id, qos);
                }
            } catch (MqttException e) {
                LOG.debug("Message {} will come again", id, e);
            }
        }

        @Override
        public void connectionLost(Throwable cause) {
            lost.countDown();
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
