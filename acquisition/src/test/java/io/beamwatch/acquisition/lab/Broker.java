package io.beamwatch.acquisition.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Mosquitto on a loopback port of its own. It keeps its sessions when it is stopped and started. */
public final class Broker implements AutoCloseable {
    private final int port = Await.freePort();
    private final Path settings;
    private Process mosquitto;

    /** Starts a broker with Mosquitto's own limits: 20 messages in flight, and 1,000 queued. */
    public static Broker withDefaultLimits(Path folder, String... more) throws IOException {
        return new Broker(
                folder,
                "max_inflight_messages 20",
                "max_queued_messages 1000",
                "set_tcp_nodelay false",
                String.join("\n", more));
    }

    /** Starts a broker with its files in the folder, and any further lines of configuration. */
    public Broker(Path folder, String... more) throws IOException {
        settings = folder.resolve("mosquitto-" + port + ".conf");
        Files.writeString(
                settings, """
                user %s
                persistence true
                persistence_location %s/
                max_inflight_messages 1000
                max_queued_messages 100000
                set_tcp_nodelay true
                listener %d 127.0.0.1
                allow_anonymous true
                %s
                """.formatted(System.getProperty("user.name"), folder, port, String.join("\n", more)));
        start();
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    public void start() throws IOException {
        String program = Files.exists(Path.of("/usr/sbin/mosquitto")) ? "/usr/sbin/mosquitto" : "mosquitto";
        mosquitto = new ProcessBuilder(program, "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Await.until("Mosquitto listens", () -> {
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            return true;
        });
    }

    /** A connected client, which the caller disconnects. */
    public MqttClient client() throws MqttException {
        MqttClient client = new MqttClient(url(), "test-" + UUID.randomUUID(), new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMaxInflight(1000);
        client.connect(options);
        return client;
    }

    /** Publishes each text as a message of its own, at QoS 1. */
    public void publish(String topic, List<String> messages) throws MqttException {
        try (MqttClient client = client()) {
            for (String message : messages) {
                client.publish(topic, message.getBytes(UTF_8), 1, false);
            }
            client.disconnect();
        }
    }

    /** Publishes a short message at QoS 1 without Paho, which refuses some topics that MQTT allows. */
    public void publishUnchecked(String topic, String message) throws IOException {
        byte[] name = topic.getBytes(UTF_8);
        byte[] payload = message.getBytes(UTF_8);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            OutputStream out = socket.getOutputStream();
            out.write(HexFormat.of().parseHex("100c00044d5154540402003c0000"));
            out.write(new byte[] {0x32, (byte) (4 + name.length + payload.length), 0, (byte) name.length});
            out.write(name);
            out.write(new byte[] {0, 1});
            out.write(payload);
            socket.getInputStream().readNBytes(8);
        }
    }

    public void stop() {
        mosquitto.destroy();
        mosquitto.onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
