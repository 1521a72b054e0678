package io.beamwatch.acquisition.instrument.link;

import io.beamwatch.config.rig.Link;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.UUID;
import java.util.function.Consumer;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.slf4j.LoggerFactory;

/** Connects to MQTT brokers, and explains why one cannot be reached. */
public final class MqttBrokers {
    private static final int CONNECT_SECONDS = 3;
    private static final int KEEP_ALIVE_SECONDS = 15;

    /** Held, since a logger that nobody holds forgets its level. Paho's failures reach us as exceptions anyway. */
    private static final java.util.logging.Logger PAHO = java.util.logging.Logger.getLogger("org.eclipse.paho");

    static {
        PAHO.setLevel(java.util.logging.Level.OFF);
    }

    private MqttBrokers() {}

    /** A connected client for which the broker keeps nothing. {@link #disconnect} ends it. */
    public static MqttClient connect(Link.Mqtt link) throws IOException {
        MqttClient client =
                client(link, "beamwatch-" + UUID.randomUUID().toString().substring(0, 12), doubt -> {});
        connect(link, client, false);
        return client;
    }

    /** A client that is not yet connected. The consumer is told of a topic that had to be spelt otherwise. */
    public static MqttClient client(Link.Mqtt link, String id, Consumer<String> doubts) throws IOException {
        if (TopicEscapingStream.REFUSED.matcher(link.topic()).find()) {
            throw new IOException(
                    "the topic " + link.topic()
                            + " has an emoji or a full-width character, which the MQTT library cannot send: rename it, or write + for that level");
        }
        try {
            MqttClient client = new TopicEscapingClient(
                    link.url(),
                    id,
                    topic -> doubts.accept(
                            "has a topic with an emoji or a full-width character, which the MQTT library refuses. It is read as "
                                    + topic));
            client.setTimeToWait(10_000);
            return client;
        } catch (MqttException | IllegalArgumentException e) {
            throw new IOException(link.url() + " is not a broker's address: write it as tcp://host:1883", e);
        }
    }

    /** Connects a client, or closes it and says why that failed. */
    public static void connect(Link.Mqtt link, MqttClient client, boolean keepSession) throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(!keepSession);
        options.setConnectionTimeout(CONNECT_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(1000);
        link.login().ifPresent(login -> {
            options.setUserName(login.user());
            options.setPassword(login.password().value().toCharArray());
        });
        try {
            if (link.caFile().isPresent()) {
                options.setSocketFactory(trusting(link.caFile().get()));
            }
            client.connect(options);
        } catch (IOException e) {
            disconnect(client);
            throw e;
        } catch (MqttException e) {
            disconnect(client);
            throw explain(link, e);
        }
    }

    /** Sockets that trust only the certificates in a file. */
    private static SocketFactory trusting(String file) throws IOException {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                trusted.setCertificateEntry("ca" + trusted.size(), each);
            }
            if (trusted.size() == 0) {
                throw new IOException("empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException | InvalidPathException e) {
            throw new IOException(
                    "the certificate file " + file + " cannot be read as a certificate: give its full path", e);
        }
    }

    /** What to check after a failure. */
    public static IOException explain(Link.Mqtt link, MqttException failure) {
        String remedy = switch (failure.getReasonCode()) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "refuses the login: check user and password";
            case MqttException.REASON_CODE_SUBSCRIBE_FAILED ->
                "refuses the topic " + link.topic() + ": check its access list";
            default -> unreached(failure);
        };
        return new IOException("the broker at " + link.url() + " " + remedy, failure);
    }

    private static String unreached(MqttException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return "has a certificate that is not trusted, or is for another name: check the certificate file and the broker's address";
            }
        }
        return failure.getCause() instanceof SSLException
                ? "does not speak TLS on that port: check the url, and that it asks for no client certificate"
                : "does not answer: check that it is running, the address and the network";
    }

    /** Disconnects, whatever state the client is in, and frees its threads. */
    public static void disconnect(MqttClient client) {
        try {
            if (client.isConnected()) {
                client.disconnect(500);
            } else {
                client.disconnectForcibly(0, 1, false);
            }
            client.close(true);
        } catch (MqttException e) {
            LoggerFactory.getLogger(MqttBrokers.class).debug("The client was already closing", e);
        }
    }
}
