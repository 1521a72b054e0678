package io.beamwatch.acquisition.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.acquisition.lab.InstrumentSamples;
import io.beamwatch.acquisition.lab.RigFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Passwords, TLS and wildcards, against Mosquitto. */
@Timeout(120)
class GuardedBrokerTest {
    @TempDir
    Path folder;

    @Test
    void aPasswordAndACertificateAreCheckedAndEachMistakeIsNamed() throws Exception {
        run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=lab"
                + " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out ca.pem");
        run("mosquitto_passwd -b -c passwords rig s3cret");
        int port = Await.freePort();
        String trusted = "url: 'mqtts://127.0.0.1:" + port + "', ca_file: " + folder.resolve("ca.pem");
        try (Broker broker = new Broker(
                folder,
                "password_file " + folder.resolve("passwords"),
                "listener " + port + " 127.0.0.1",
                "certfile " + folder.resolve("ca.pem"),
                "keyfile " + folder.resolve("key.pem"))) {
            try (LiveRecording live =
                    live(trusted + ", user: rig, password: s3cret").connected()) {
                broker.publish("lab/a/data", List.of("1"));
                broker.publish("lab/a/other", List.of("9"));
                broker.publish("lab/b/data", List.of("2"));
                assertThat(live.rows(2)).containsExactly("1", "2");
                assertThat(live.events(EventKind.MIXED_TOPICS))
                        .singleElement()
                        .asString()
                        .contains("lab/a/data and lab/b/data");
            }
            assertThat(problem(trusted + ", user: rig, password: wrong1"))
                    .contains("refuses the login")
                    .doesNotContain("wrong1");
            assertThat(problem("url: 'mqtts://127.0.0.1:" + port + "'")).contains("not trusted");
            assertThat(problem(trusted.replace("127.0.0.1", "localhost"))).contains("for another name");
            assertThat(problem(trusted.replace("ca.pem", "passwords"))).contains("cannot be read as a certificate");
        }
    }

    @Test
    void espHomeAndCampbellAreRecordedThroughWildcards() throws IOException, MqttException {
        try (Broker broker = new Broker(folder);
                LiveRecording node =
                        new LiveRecording(folder, RigFiles.example("esphome", "tcp://.*", broker.url())).connected();
                LiveRecording logger =
                        new LiveRecording(folder, RigFiles.example("campbell", "tcp://.*", broker.url())).connected()) {
            broker.publish("frame1/sensor/load/state", List.of("12.5"));
            broker.publish("frame1/sensor/mid/state", List.of("3.25"));
            assertThat(node.rows(2))
                    .hasSize(2)
                    .startsWith("12.5 –")
                    .last()
                    .asString()
                    .endsWith(" 3.25");

            String later = InstrumentSamples.CAMPBELL
                    .replace("15\", \"no\": 0", "16\", \"no\": 2")
                    .replace("15.5\", \"no\": 1", "17\", \"no\": 4");
            broker.publish(
                    "cs/v1/data/cr6/1/Beam/cj", List.of(InstrumentSamples.CAMPBELL, InstrumentSamples.CAMPBELL, later));
            assertThat(logger.rows(4)).hasSize(4);
            assertThat(logger.times()).containsExactly(0.0, 0.5, 1.0, 2.0);
            assertThat(logger.events(EventKind.GAP)).containsExactly("logger skipped 1 sequence number in 1 s");
        }
    }

    private LiveRecording live(String keys) throws IOException {
        return new LiveRecording(folder, RigFiles.over("type: mqtt, topic: lab/+/data, " + keys, "{type: lines}", "1"));
    }

    private String problem(String keys) throws IOException {
        try (LiveRecording live = live(keys)) {
            return live.problem();
        }
    }

    private void run(String command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command.split(" ", -1))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.waitFor()).as(command).isZero();
    }
}
