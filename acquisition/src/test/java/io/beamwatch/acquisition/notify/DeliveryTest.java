package io.beamwatch.acquisition.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.acquisition.lab.SampleFrames;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Recipient;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A message counts as sent only when all that can be checked has been. */
@Timeout(120)
class DeliveryTest {
    private static final Message ALARM = Message.of("B*1", "overload", "active", "@everyone look");

    @TempDir
    Path folder;

    @Test
    void aTripThatTheAccessListDropsIsNotConfirmed() throws Exception {
        Path list = Files.writeString(folder.resolve("acl"), "topic readwrite open\ntopic read closed\n");
        try (Broker broker = Broker.withDefaultLimits(folder, "acl_file " + list)) {
            deliver("{type: mqtt, message: STOP, topic: open, url: " + broker.url() + "}");
            assertThatThrownBy(() -> deliver("{type: mqtt, message: STOP, topic: closed, url: " + broker.url() + "}"))
                    .isInstanceOf(UnconfirmedException.class)
                    .hasMessageContaining("access list");
        }
    }

    @Test
    void aTripIsWrittenAgainOnceABoardHasLeftItsBootloader() throws Exception {
        try (Cable relay = new Cable(folder.resolve("tty"))) {
            long start = System.nanoTime();
            deliver("{type: serial, message: STOP, port: " + relay.port() + "}");
            assertThat(System.nanoTime() - start).isGreaterThan(2_000_000_000L);
            assertThat(relay.received().readNBytes(10)).asString(UTF_8).isEqualTo("STOP\nSTOP\n");
        }
    }

    @Test
    void aGreylistedAddressIsTriedAgainAndTheOthersAreNot() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            MessageSender sender = sender(
                    "{type: email, host: 127.0.0.1, from: lab@example.org, to: [a@example.org, grey@example.org], port: "
                            + server.getLocalPort() + "}");
            CompletableFuture<List<String>> first = CompletableFuture.supplyAsync(() -> takeMail(server, "grey"));
            assertThatThrownBy(() -> sender.deliver(ALARM))
                    .isInstanceOfSatisfying(
                            UnconfirmedException.class,
                            e -> assertThat(e.mayPass).isTrue());
            assertThat(first.get()).containsExactly("RCPT TO:<a@example.org>");
            CompletableFuture<List<String>> second = CompletableFuture.supplyAsync(() -> takeMail(server, "nobody"));
            sender.deliver(ALARM);
            assertThat(second.get()).containsExactly("RCPT TO:<grey@example.org>");
        }
    }

    @Test
    void eachServiceGetsTheBodyThatItDocuments() throws IOException {
        JsonNode teams = new ObjectMapper()
                .readTree(WebhookBody.of(Recipient.Webhook.Service.TEAMS, ALARM).text());
        assertThat(teams.at("/attachments/0/contentType").asText())
                .isEqualTo("application/vnd.microsoft.card.adaptive");
        assertThat(teams.at("/attachments/0/content/body/0/inlines/0/text").asText())
                .isEqualTo(ALARM.text());
        assertThat(WebhookBody.of(Recipient.Webhook.Service.DISCORD, ALARM).text())
                .isEqualTo("{\"content\":\"B\\\\*1: @everyone look\",\"allowed_mentions\":{\"parse\":[]}}");
        assertThat(WebhookBody.of(Recipient.Webhook.Service.NTFY, ALARM).text()).isEqualTo(ALARM.text());
    }

    @Test
    void discordIsAskedToConfirmThatItSavedTheMessage() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        List<String> queries = new CopyOnWriteArrayList<>();
        server.createContext("/", exchange -> {
            queries.add(exchange.getRequestURI().getQuery());
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
            deliver("{type: webhook, service: discord, url: '" + url + "'}");
            deliver("{type: webhook, service: discord, url: '" + url + "?thread_id=7'}");
            deliver("{type: webhook, url: '" + url + "?key=1'}");
        } finally {
            server.stop(0);
        }
        assertThat(queries).containsExactly("wait=true", "thread_id=7&wait=true", "key=1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*hunter2", "!hunter2!x y", "!!hunter2 x", "\"\\xhunter2\"", "@hunter2"})
    void aPasswordThatIsNotValidYamlIsNotShown(String password) {
        assertThatThrownBy(() -> sender("{type: email, password: " + password + "}"))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("hu");
    }

    private static MessageSender sender(String recipient) {
        return MessageSender.of(
                SampleFrames.test("notify: [" + recipient + "]")
                        .recipients()
                        .get(0)
                        .route(),
                Optional::empty);
    }

    private static void deliver(String recipient) throws IOException, InterruptedException {
        MessageSender sender = sender(recipient);
        try {
            sender.deliver(ALARM);
        } finally {
            sender.disconnect();
        }
    }

    /** Plays a mail server for one connection, and gives the recipients that it took. */
    private static List<String> takeMail(ServerSocket server, String greylisted) {
        List<String> taken = new ArrayList<>();
        try (Socket socket = server.accept()) {
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            String reply = "220 ready";
            boolean body = false;
            for (String line = ""; line != null; line = in.readLine()) {
                if (line.startsWith("RCPT")) {
                    reply = line.contains(greylisted) || !taken.add(line) ? "451 later" : "250 ok";
                }
                if (!body || line.equals(".")) {
                    body = line.equals("DATA");
                    socket.getOutputStream().write(((body ? "354 go on" : reply) + "\r\n").getBytes(UTF_8));
                    reply = "250 ok";
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return taken;
    }
}
