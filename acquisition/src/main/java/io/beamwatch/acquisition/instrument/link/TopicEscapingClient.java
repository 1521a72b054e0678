package io.beamwatch.acquisition.instrument.link;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Paho's client, reading through a {@link TopicEscapingStream}. */
final class TopicEscapingClient extends MqttClient {
    TopicEscapingClient(String url, String id, Consumer<String> escaped) throws MqttException {
        super(url, id, new MemoryPersistence());
        aClient.close();
        aClient = new MqttAsyncClient(url, id, new MemoryPersistence()) {
            @Override
            protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options)
                    throws MqttException {
                return Stream.of(super.createNetworkModules(address, options))
                        .map(network -> new EscapingNetwork(network, escaped))
                        .toArray(NetworkModule[]::new);
            }
        };
    }

    private record EscapingNetwork(NetworkModule network, Consumer<String> escaped) implements NetworkModule {
        @Override
        public InputStream getInputStream() throws IOException {
            return new TopicEscapingStream(network.getInputStream(), escaped);
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return network.getOutputStream();
        }

        @Override
        public void start() throws IOException, MqttException {
            network.start();
        }

        @Override
        public void stop() throws IOException {
            network.stop();
        }

        @Override
        public String getServerURI() {
            return network.getServerURI();
        }
    }
}
